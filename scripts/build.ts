import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from './install.js';

const inputs = ['src', 'components', 'designer', 'scripts', 'package-lock.json', 'tsconfig.json'];
const stamp = join('dist', '.built-from');

function hashOfInputs(): string {
  const hash = createHash('sha256');
  const add = (path: string): void => {
    if (statSync(path).isFile()) hash.update(path).update(readFileSync(path));
    else for (const name of readdirSync(path).sort()) add(join(path, name));
  };
  inputs.forEach(add);
  return hash.digest('hex');
}

process.chdir(projectRoot);
const hash = hashOfInputs();
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  console.log('Building…');
  rmSync('dist', { recursive: true, force: true });
  const { buildAll } = await import('./build/bundles.js');
  await buildAll();
  writeFileSync(stamp, hash);
}
