import { EventError } from '../../model/errors.js';
import { quote } from '../../model/wording.js';
import { checkLength } from './pattern.js';

export type FilterNode =
  | { kind: 'number'; text: string }
  | { kind: 'string'; text: string }
  | { kind: 'field'; name: string; occurrence: number | 'any' }
  | { kind: 'unary'; operator: string; operand: FilterNode }
  | { kind: 'binary'; operator: string; left: FilterNode; right: FilterNode };

/** Loosest first. */
const precedence = [
  ['||'],
  ['&&'],
  ['^'],
  ['==', '!=', '%%', '!%'],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
];

const tokenPattern =
  /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[\p{L}_][\p{L}\d_.]*|'(?:[^'\\]|\\.)*'|\|\||&&|[=!<>]=|[%!]%|\S/giu;

const advice: Record<string, string> = {
  '=': ' Compare with ==.',
  '"': ' Put text in single quotes.',
  "'": ' The quote is not closed.',
};

class FilterParser {
  readonly #tokens: RegExpExecArray[];
  #at = 0;

  constructor(source: string) {
    this.#tokens = [...source.matchAll(tokenPattern)];
  }

  get #next(): string {
    return this.#tokens[this.#at]?.[0] ?? '';
  }

  #take(): string {
    return this.#tokens[this.#at++]![0];
  }

  #unexpected(): EventError {
    const token = this.#tokens[this.#at];
    const message = token
      ? `The filter has an unexpected ${quote(token[0])} at character ${token.index + 1}.`
      : 'The filter ends too soon.';
    return new EventError(
      'TPEINVAL',
      message + (token?.[0].length === 1 ? (advice[token[0]] ?? '') : ''),
    );
  }

  #expect(text: string): void {
    if (this.#next !== text) throw this.#unexpected();
    this.#at++;
  }

  parse(): FilterNode {
    const node = this.#binary(0);
    this.#expect('');
    return node;
  }

  #binary(level: number): FilterNode {
    const operators = precedence[level];
    if (!operators) return this.#operand();
    let left = this.#binary(level + 1);
    while (operators.includes(this.#next)) {
      left = { kind: 'binary', operator: this.#take(), left, right: this.#binary(level + 1) };
    }
    return left;
  }

  #operand(): FilterNode {
    const token = this.#next;
    if (/^[+\-!~]$/.test(token)) {
      return { kind: 'unary', operator: this.#take(), operand: this.#operand() };
    }
    if (/^\.?\d/.test(token)) return { kind: 'number', text: this.#take() };
    if (/^'[^]*'$/.test(token)) {
      // Other backslashes stay, for regular expressions.
      return { kind: 'string', text: this.#take().slice(1, -1).replaceAll("\\'", "'") };
    }
    if (/^[\p{L}_]/u.test(token)) {
      return { kind: 'field', name: this.#take(), occurrence: this.#subscript() };
    }
    this.#expect('(');
    const inner = this.#binary(0);
    this.#expect(')');
    return inner;
  }

  #subscript(): number | 'any' {
    if (this.#next !== '[') return 0;
    this.#at++;
    if (!/^(\d+|\?)$/.test(this.#next)) throw this.#unexpected();
    const subscript = this.#take();
    this.#expect(']');
    return subscript === '?' ? 'any' : Number(subscript);
  }
}

/** Parses an FML boolean expression. */
export function parseFilter(source: string): FilterNode {
  checkLength('A filter', source);
  return new FilterParser(source).parse();
}
