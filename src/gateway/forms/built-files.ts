import { readFileSync } from 'node:fs';
import type { Package } from 'custom-elements-manifest';
import { type Catalogue, entriesOf } from '../../form/catalogue.js';
import type { Runtime } from '../../form/export.js';
import type { Library } from '../../form/library.js';
import { packagePath } from '../package-files.js';

const readBuilt = (name: string): unknown =>
  JSON.parse(readFileSync(packagePath('dist', name), 'utf8'));

export const readRuntime = (): Runtime => readBuilt('runtime.json') as Runtime;

/** Our own elements, and those of the libraries. */
export function catalogueWith(libraries: Library[]): Catalogue {
  const entries = [
    ...entriesOf(readBuilt('custom-elements.json') as Package),
    ...libraries.flatMap((library) => library.entries),
  ];
  return new Map(entries.map((entry) => [entry.tag, entry]));
}
