import type { Findings } from './findings.js';

/** A service or a parameter as a file spells it, before its values are understood. */
export interface Entry {
  name: string;
  line: number;
  keys: Map<string, { text: string; line: number }>;
  params: Entry[];
}

export function newEntry(name: string, line: number): Entry {
  return { name, line, keys: new Map(), params: [] };
}

export function addKey(
  entry: Entry,
  key: string,
  value: { text: string; line: number },
  findings: Findings,
): void {
  if (entry.keys.has(key)) findings.report(value.line, `${entry.name} already has "${key}".`);
  else entry.keys.set(key, value);
}
