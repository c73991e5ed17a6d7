// Plain JavaScript with no imports from packages: it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('..', import.meta.url));

/**
 * Ends this process if the command fails.
 * @param {string} command
 * @param {string[]} args
 * @returns {void}
 */
export function runOrExit(command, args) {
  const shell = command === 'npm' && process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { cwd: projectRoot, stdio: 'inherit', shell });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Installs the dependencies, unless those of this very lock file are there.
 * @returns {void}
 */
export function install() {
  const lock = readFileSync(join(projectRoot, 'package-lock.json'));
  const hash = createHash('sha256').update(lock).digest('hex');
  const stamp = join(projectRoot, 'node_modules', '.installed-lock');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  console.log('Installing dependencies…');
  const quiet = ['--no-audit', '--no-fund', '--loglevel=error'];
  runOrExit('npm', ['ci', '--engine-strict', '--include=dev', '--ignore-scripts', ...quiet]);
  writeFileSync(stamp, hash);
}

/** @returns {void} */
export function build() {
  runOrExit(process.execPath, ['--import', 'tsx', join('scripts', 'build.ts')]);
}

/**
 * Only the package needs these. A new build empties `dist`, and so removes the stamp too.
 * @returns {void}
 */
export function buildDeclarations() {
  const stamp = join(projectRoot, 'dist', 'types', '.complete');
  if (existsSync(stamp)) return;
  const compiler = join('node_modules', 'typescript', 'bin', 'tsc');
  runOrExit(process.execPath, [compiler, '-p', 'tsconfig.declarations.json']);
  writeFileSync(stamp, '');
}
