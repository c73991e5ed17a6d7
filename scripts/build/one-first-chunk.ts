import { relative, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/**
 * esbuild cuts a chunk for each set of lazy modules that share code, and dozens of small files
 * compress badly. If every lazy module imports `root`, all of the first load is one chunk.
 */
export function oneFirstChunk(root: string): Plugin {
  const namespace = 'lazy';
  return {
    name: 'one-first-chunk',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
        kind === 'dynamic-import'
          ? { namespace, path: relative('.', resolve(resolveDir, path)) }
          : undefined,
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
        contents: `import './${root}'; export * from ${JSON.stringify(`./${path}`)};`,
        resolveDir: '.',
      }));
    },
  };
}
