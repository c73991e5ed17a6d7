import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, projectRoot, runOrExit } from './install.js';

const home = join('test', 'bench');
const [first, ...rest] = process.argv.slice(2);

install();
build();
if (first && existsSync(join(projectRoot, home, `${first}.ts`))) {
  runOrExit(process.execPath, [
    '--expose-gc',
    '--import',
    'tsx',
    join(home, `${first}.ts`),
    ...rest,
  ]);
} else {
  // The peers have a package file of their own, so that they are no dependency of ours.
  if (!existsSync(join(projectRoot, home, 'node_modules', '.package-lock.json'))) {
    runOrExit('npm', ['ci', '--prefix', home, '--ignore-scripts', '--no-audit', '--no-fund']);
  }
  runOrExit(process.execPath, [join(home, 'run.mjs'), ...process.argv.slice(2)]);
}
