import { RE2JS } from 're2js';
import { EventError, messageOf } from '../../model/errors.js';
import { quote } from '../../model/wording.js';

/** Jolt's own limit on an event expression, and on a filter. */
const longestExpression = 255;
/** Time is linear in the text, but also in this, which counted repeats can blow up. */
const largestProgram = 2000;

export type Pattern = (text: string) => boolean;

export function checkLength(what: string, expression: string): void {
  if (expression.length <= longestExpression) return;
  throw new EventError('TPELIMIT', `${what} may have ${longestExpression} characters at most.`);
}

/** A regular expression that must match the whole text, and cannot be made to take long. */
export function compilePattern(source: string): Pattern {
  checkLength('A regular expression', source);
  let program: RE2JS;
  try {
    program = RE2JS.compile(source, RE2JS.DOTALL);
  } catch (error) {
    const cause = messageOf(error).replace('error parsing regexp: ', '').replace('(?s)', '');
    throw new EventError('TPEINVAL', `${quote(source)} is not a regular expression: ${cause}.`);
  }
  if (program.programSize() > largestProgram) {
    throw new EventError('TPELIMIT', `The regular expression ${quote(source)} repeats too much.`);
  }
  return (text) => program.testExact(text);
}
