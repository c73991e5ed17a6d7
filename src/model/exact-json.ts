import { JoltError, messageOf } from './errors.js';
import { messageLimits } from './limits.js';

/** A double holds any 15 digits exactly. */
const longestExactNumber = 15;
const numberToken = /[\d.e+-]+/iy;

function endOfString(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text[at - 1 - backslashes] === '\\') backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/**
 * `JSON.parse` for requests. A number too long for a double becomes a string, which every numeric
 * field accepts, so no digit is lost; and deep nesting is refused before anything is built.
 */
export function parseExactJson(text: string): unknown {
  let rewritten = '';
  let copied = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"') at = endOfString(text, at);
    else if (character === '}' || character === ']') depth--;
    else if (character === '{' || character === '[') {
      if (++depth > messageLimits.nesting) {
        const message = `The request is nested more than ${messageLimits.nesting} levels deep.`;
        throw new JoltError('TPELIMIT', message);
      }
    } else if (character === '-' || (character >= '0' && character <= '9')) {
      numberToken.lastIndex = at;
      numberToken.test(text);
      const end = numberToken.lastIndex;
      if (end - at > longestExactNumber) {
        rewritten += `${text.slice(copied, at)}"${text.slice(at, end)}"`;
        copied = end;
      }
      at = end - 1;
    }
  }
  try {
    return JSON.parse(rewritten + text.slice(copied));
  } catch (error) {
    throw new JoltError('TPEINVAL', `The request is not valid JSON: ${messageOf(error)}`);
  }
}
