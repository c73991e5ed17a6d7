import { cpSync, existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { Command } from 'commander';
import { packagePath } from '../gateway/package-files.js';
import { JoltError } from '../model/errors.js';

const template = packagePath('templates', 'project');

/** Files that a project may well have already, and then keeps. */
function optionalFiles(directory: string): Record<string, string> {
  const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
  const installed = relative(directory, packagePath()).replaceAll('\\', '/');
  return {
    '.gitignore': 'node_modules/\n.jolt/\n',
    'package.json': json({
      private: true,
      type: 'module',
      scripts: { start: 'jolt studio' },
      dependencies: { 'jolt-forms': `file:${installed}` },
    }),
    'tsconfig.json': json({
      compilerOptions: {
        target: 'es2022',
        module: 'nodenext',
        strict: true,
        skipLibCheck: true,
        noEmit: true,
      },
    }),
  };
}

function init(path = '.'): void {
  const directory = resolve(path);
  const files = readdirSync(template, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(template, name)).isFile())
    .sort();
  const inTheWay = files.filter((name) => existsSync(join(directory, name)));
  if (inTheWay.length > 0) {
    throw new JoltError(
      'TPEMATCH',
      `Nothing was written: ${path} has ${inTheWay.join(', ')} already.`,
    );
  }
  cpSync(template, directory, { recursive: true });
  for (const [name, content] of Object.entries(optionalFiles(directory))) {
    if (existsSync(join(directory, name))) continue;
    writeFileSync(join(directory, name), content);
    files.push(name);
  }
  console.log(`Wrote ${files.join(', ')}.

Next, in ${directory}:
  npm install
  npx jolt call GREET NAME=World
  npx jolt studio --allow-origin null    (then open forms/greeting.html from disk)`);
}

export function initCommand(): Command {
  return new Command('init')
    .description('start a project: a configuration, one service and one form')
    .argument('[dir]', 'where to put it', '.')
    .action(init);
}
