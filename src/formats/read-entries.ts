import { quote } from '../model/wording.js';
import { deepestGroup, tooDeep } from './definition-rules.js';
import { addKey, type Entry, newEntry } from './entry.js';
import type { Findings } from './findings.js';
import { type Line, splitPair } from './lines.js';

/** Ignored like any line without "=", `roles: teller` would leave a service open. */
function keyWithoutEquals(content: string): string | undefined {
  const slip =
    /^(roles|export|safe|required)\s*:[\w,\s-]+$/i.exec(content) ??
    /^(roles|export|safe|required)\s+[\w,-]+$/.exec(content);
  return slip?.[1];
}

/**
 * Reads the `service=`, `param=` and bracket lines that bulk-load files and Tuxedo metadata share.
 * `spell` gives the one spelling of a key.
 */
export function readEntries(
  lines: Iterable<Line>,
  spell: (key: string) => string,
  findings: Findings,
): Entry[] {
  const services: Entry[] = [];
  /** The service, then each group whose `(` is still open. */
  let owners: Entry[] = [];
  let current: Entry | undefined;
  const reportOpenGroups = (): void => {
    for (const { line, name } of owners.slice(1)) findings.report(line, `${name} lacks its ")".`);
  };
  for (const { line, content } of lines) {
    const pair = splitPair(content);
    if (content === '(') {
      if (!current || owners.includes(current)) findings.report(line, '"(" must follow a param.');
      else if (owners.length <= deepestGroup) owners.push(current);
      else findings.report(line, tooDeep);
    } else if (content === ')') {
      if (owners.length > 1) current = owners.pop();
      else findings.report(line, '")" has no "(" before it.');
    } else if (pair) {
      const [key, text] = [spell(pair[0]), pair[1]];
      if (key === 'service') {
        reportOpenGroups();
        services.push((current = newEntry(text, line)));
        owners = [current];
      } else if (!current)
        findings.report(line, `${quote(key)} comes before the first "service=".`);
      else if (key === 'param') owners.at(-1)!.params.push((current = newEntry(text, line)));
      else addKey(current, key, { text, line }, findings);
    } else if (current) {
      const key = keyWithoutEquals(content);
      if (key)
        findings.report(line, `Write ${key}= with an equals sign, or start a comment with #.`);
    }
  }
  reportOpenGroups();
  if (services.length === 0) findings.report(undefined, 'The file has no "service=" line.');
  return services;
}
