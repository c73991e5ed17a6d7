import { operations } from '../../src/model/expression.js';
import { isId } from '../../src/model/expression-syntax.js';

const functions = Object.keys(operations)
  .filter(isId)
  .map((name) => `${name}(`);

/** The whole texts that finishing the last word of an expression could give. */
export function completionsOf(text: string, ids: string[]): string[] {
  const [, before = '', word = ''] = /^([^]*?)([\p{L}_][\p{L}\d_]*)?$/u.exec(text) ?? [];
  const isInText = before.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, '').search(/['"]/) >= 0;
  if (isInText || (!word && /[\d)'"]$/.test(before.trimEnd()))) return [];
  const fits = (name: string): boolean =>
    name !== word && name.toLowerCase().startsWith(word.toLowerCase());
  return [...ids, ...functions]
    .filter(fits)
    .slice(0, 30)
    .map((name) => before + name);
}
