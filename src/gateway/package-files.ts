import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const root = dirname(createRequire(import.meta.url).resolve('jolt-forms/package.json'));

/** A path inside this package, the same whether it runs from its sources or from its bundles. */
export function packagePath(...parts: string[]): string {
  return join(root, ...parts);
}
