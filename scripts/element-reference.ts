// Prints docs/element-reference.md from the manifest.
import { readFileSync } from 'node:fs';
import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { format } from 'prettier';
import { type Described, entriesOf } from '../src/form/catalogue.js';

const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8')) as Package;
const declarations = manifest.modules.flatMap(
  (module) => (module.declarations ?? []) as CustomElementDeclaration[],
);

function table(heading: string, rows: Partial<Described>[] = []): string {
  const line = ({ name, description = '' }: Partial<Described>): string =>
    `| \`${name}\` | ${description.replace(/\s+/g, ' ').replaceAll('|', '\\|')} |`;
  return rows.length > 0
    ? `| ${heading} | Meaning |\n| - | - |\n${rows.map(line).join('\n')}\n`
    : '';
}

const sections = entriesOf(manifest).map(({ tag, description, attributes, events, actions }) => {
  const { members = [], cssParts, cssProperties } = declarations.find((d) => d.tagName === tag)!;
  const withChoices = attributes.map(({ name, description: text, choices }) => ({
    name,
    description: choices ? `${text} One of ${choices.join(', ')}.` : text,
  }));
  const scripted = members
    .filter((member) => member.description && !('attribute' in member))
    .map((member) => ({ ...member, name: member.name + (member.kind === 'method' ? '()' : '') }));
  return [
    `## ${tag}\n\n${description}\n`,
    table('Attribute', withChoices),
    table('From script', scripted),
    table('Event', events),
    table('Action', actions),
    table('Part', cssParts),
    table('Custom property', cssProperties),
  ].join('\n');
});

const intro = '# Element reference\n\nMade from the sources by `npm run reference`.\n';
process.stdout.write(await format([intro, ...sections].join('\n'), { parser: 'markdown' }));
