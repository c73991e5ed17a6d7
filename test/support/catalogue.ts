import { readFileSync } from 'node:fs';
import { entriesOf } from '../../src/form/catalogue.js';

const manifest = JSON.parse(readFileSync('dist/custom-elements.json', 'utf8'));

export const catalogue = new Map(entriesOf(manifest).map((entry) => [entry.tag, entry]));
