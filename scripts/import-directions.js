import { isBuiltin } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { projectRoot } from './install.js';

const portable = ['src/model', 'src/client', 'src/formats', 'src/connectors', 'src/form'];

/**
 * What each layer may import besides itself.
 * @type {Record<string, string[]>}
 */
const allowed = {
  'src/model': [],
  // The direct transport uses the http connector.
  'src/client': ['src/model', 'src/connectors'],
  'src/formats': ['src/model'],
  'src/connectors': ['src/model'],
  'src/form': ['src/model'],
  'src/gateway': portable,
  'src/cli': [...portable, 'src/gateway'],
  components: ['src/model', 'src/client'],
  designer: [...portable, 'components'],
  demo: [],
};

const inBrowsers = [...portable, 'components', 'designer'];

/**
 * @param {string} file
 * @returns {string}
 */
function layerOf(file) {
  const [top = '', second] = relative(projectRoot, file).split(/[\\/]/);
  return top === 'src' ? `src/${second}` : top;
}

/**
 * @param {string} file
 * @param {string} source
 * @returns {string | undefined}
 */
function objection(file, source) {
  const layer = layerOf(file);
  if (!allowed[layer]) return undefined;
  if (source.startsWith('.')) {
    const target = layerOf(resolve(dirname(file), source));
    if (target === layer || allowed[layer].includes(target)) return undefined;
    return `${layer} may not import ${target}.`;
  }
  if (/^jolt-forms\b/.test(source) && layer !== 'demo') return 'Only demo uses the entry points.';
  if (/^@?lit\b/.test(source) && layer.startsWith('src/')) return 'Nothing in src may use Lit.';
  return isBuiltin(source) && inBrowsers.includes(layer) ? `${layer} runs in browsers.` : undefined;
}

/**
 * An ESLint rule that keeps imports running one way between the layers.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importDirections = {
  create: (context) => ({
    /** @param {import('eslint').Rule.Node & { value: unknown }} node */
    'Literal.source'(node) {
      const message = objection(context.filename, String(node.value));
      if (message) context.report({ node, message });
    },
  }),
};
