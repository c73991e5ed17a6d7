import { JoltError } from './errors.js';
import { type Expression, isId } from './expression-syntax.js';
import { toScalar } from './scalar.js';
import { didYouMean, quote } from './wording.js';

/** A number is a bigint of 24 decimal places, so that sums of money are exact. Null is empty. */
export type Operand = bigint | string | boolean | null | Operand[];

const places = 24;
const one = 10n ** BigInt(places);

/** Reads a number, also from text such as `$1,234.50`. Empty counts as 0; null if it is none. */
export function toNumber(value: Operand | number | undefined): bigint | null {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean' || !value) return value ? one : 0n;
  const text = toScalar(
    'decimal',
    String(value).replace(/(?<=^\D*)\p{Sc}|\p{Sc}(?=\D*$)|,(?=\d{3}\b)/gu, ''),
  );
  if (typeof text !== 'string') return null;
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(places, '0').slice(0, places));
}

/** Half away from zero, as in commerce. */
function round(value: bigint, digits = 0n): bigint {
  const unit = one / 10n ** (digits / one);
  return ((value + (value < 0n ? -unit : unit) / 2n) / unit) * unit;
}

/** A number is cut to 12 places, which hides what a division leaves over. */
export function toText(value: Operand | undefined): string {
  if (Array.isArray(value)) return value.map(toText).join(', ');
  if (typeof value !== 'bigint') return String(value ?? '');
  const text = toScalar('decimal', `${round(value, 12n * one)}e-${places}`) as string;
  return text.replace(/\.?0*$/, '');
}

const listOf = (value: Operand): Operand[] => [value].flat(9).filter((item) => (item ?? '') !== '');

export const isTrue = (value: Operand | undefined): boolean =>
  Array.isArray(value) ? listOf(value).length > 0 : !!value;

/** Null when either is not a number, and when there is no result, as of a division by zero. */
function arithmetic(compute: (...numbers: bigint[]) => bigint): (...values: Operand[]) => Operand {
  return (...values) => {
    const numbers = values.map(toNumber);
    try {
      return numbers.includes(null) ? null : compute(...(numbers as bigint[]));
    } catch {
      return null;
    }
  };
}

/** As numbers if one is a number, else as text, in which dates sort rightly too. */
function order(a: Operand, b: Operand): number {
  const read = typeof a === 'bigint' || typeof b === 'bigint' ? toNumber : toText;
  const [x, y] = [read(a), read(b)];
  return x === null || y === null ? NaN : x < y ? -1 : Number(x > y);
}

/** Unlike in sums, empty is not 0 here: `0` is a value. */
const equal = (a: Operand, b: Operand): boolean => !toText(a) === !toText(b) && order(a, b) === 0;

const add = arithmetic((...numbers) => numbers.reduce((a, b) => a + b, 0n));
const extreme =
  (sign: number) =>
  (...values: Operand[]): Operand =>
    listOf(values).sort((a, b) => sign * order(a, b))[0] ?? null;

export const operations: Record<string, (...values: Operand[]) => Operand> = {
  '?': (test, then, otherwise) => (isTrue(test) ? then : otherwise),
  '||': (a, b) => (isTrue(a) ? a : b),
  '&&': (a, b) => isTrue(a) && isTrue(b),
  '!': (a) => !isTrue(a),
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': (a, b) => order(a, b) < 0,
  '<=': (a, b) => order(a, b) <= 0,
  '>': (a, b) => order(a, b) > 0,
  '>=': (a, b) => order(a, b) >= 0,
  '+': (a, b) =>
    typeof a === 'string' || typeof b === 'string' ? toText(a) + toText(b) : add(a, b),
  '-': arithmetic((a, b?: bigint) => (b === undefined ? -a : a - b)),
  '*': arithmetic((a, b) => (a * b) / one),
  '/': arithmetic((a, b) => (a * one) / b),
  '%': arithmetic((a, b) => a % b),
  number: arithmetic((a = 0n) => a),
  abs: arithmetic((a = 0n) => (a < 0n ? -a : a)),
  round: arithmetic((a, digits = 0n) => round(round(a, 20n * one), digits % (25n * one))),
  sum: (...values) => add(...listOf(values)),
  min: extreme(1),
  max: extreme(-1),
  count: (...values) => toNumber(listOf(values).length),
  empty: (...values) => listOf(values).length === 0,
  length: (a) => toNumber([...toText(a)].length),
  lower: (a) => toText(a).toLowerCase(),
  contains: (a, b) =>
    Array.isArray(a) ? a.some((item) => equal(item, b)) : toText(a).includes(toText(b)),
};

/** Evaluates every part, taken or not, so that a mistake shows whatever the values are. */
export function evaluate(
  { token, operands }: Expression,
  valueOf: (id: string) => Operand,
): Operand {
  if (operands) {
    if (!Object.hasOwn(operations, token)) {
      const hint = didYouMean(token, Object.keys(operations).filter(isId));
      throw new JoltError('TPEINVAL', `There is no function ${quote(token)}.${hint}`);
    }
    return operations[token]!(...operands.map((operand) => evaluate(operand, valueOf)));
  }
  if (isId(token)) return valueOf(token);
  if (/^['"]/.test(token)) return token.slice(1, -1).replace(/\\(.)/g, '$1');
  return /\d/.test(token) ? toNumber(token) : (JSON.parse(token) as Operand);
}
