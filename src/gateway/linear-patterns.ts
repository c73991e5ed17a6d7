import { RE2JS } from 're2js';
import { patterns } from '../model/scalar.js';

const compiled = new Map<string, RE2JS | undefined>();

function compile(pattern: string): RE2JS | undefined {
  try {
    return RE2JS.compile(RE2JS.translateRegExp(pattern));
  } catch {
    return undefined;
  }
}

/**
 * Makes this process check parameters' patterns in linear time, since strangers choose the text.
 * A pattern that needs backtracking, such as a look-ahead, is left to the form and the back end.
 */
export function useLinearPatterns(): void {
  patterns.test = (pattern, text) => {
    if (!compiled.has(pattern)) compiled.set(pattern, compile(pattern));
    return compiled.get(pattern)?.matcher(text).find() ?? true;
  };
}
