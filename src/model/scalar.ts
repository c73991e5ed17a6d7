import type { ParamDefinition, ParamType } from './definition.js';
import { Misfit, shown } from './misfit.js';

/** A value as it travels: `long`, `decimal`, dates and `carray` (base64) are strings. */
export type Scalar = string | number | boolean;

type Converter = (value: unknown) => Scalar | Misfit;

const numberPattern = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const longestNumber = 1000;

const not = (value: unknown, what: string): Misfit => new Misfit(`${shown(value)} is not ${what}.`);

function numberText(value: unknown): string {
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  return typeof value === 'string' && value.length <= longestNumber ? value.trim() : '';
}

const lostDigits = (value: number): Misfit =>
  new Misfit(`${value} is too large to be exact as a number. Give it as text.`);

function wholeNumber(bits: number): Converter {
  const limit = 1n << BigInt(bits - 1);
  return (value) => {
    const text = numberText(value);
    if (!/^[+-]?\d+$/.test(text)) return new Misfit('notWhole', shown(value));
    const exact = BigInt(text);
    if (exact < -limit) return new Misfit('tooSmall', -limit);
    if (exact >= limit) return new Misfit('tooLarge', limit - 1n);
    if (typeof value === 'number' && !Number.isSafeInteger(value)) return lostDigits(value);
    return bits > 32 ? String(exact) : Number(exact);
  };
}

function floatingPoint(round: (value: number) => number): Converter {
  return (value) => {
    const text = numberText(value);
    if (!numberPattern.test(text)) return new Misfit('notNumber', shown(value));
    const number = Number(text) + 0; // JSON has no negative zero, and adding zero drops the sign.
    return Number.isFinite(round(number)) ? number : new Misfit('notAllowed', shown(value));
  };
}

/** Keeps trailing zeros, since `1.50` states a precision, and writes any exponent out. */
function decimal(value: unknown): Scalar | Misfit {
  const text = numberText(value);
  if (!numberPattern.test(text)) return new Misfit('notNumber', shown(value));
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return lostDigits(value);
  }
  const [mantissa = '', exponent = '0'] = text.replace(/^[+-]/, '').split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const shift = Number(exponent);
  if (mantissa.length + Math.abs(shift) > longestNumber - 3)
    return new Misfit('notAllowed', shown(value));
  const point = whole.length + shift;
  const digits = '0'.repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(0, point));
  const sign = text.startsWith('-') && /[1-9]/.test(digits) ? '-' : '';
  return sign + before + (after && `.${after}`);
}

function boolean(value: unknown): Scalar | Misfit {
  const text = typeof value === 'boolean' ? String(value) : numberText(value);
  if (/^(true|1)$/i.test(text)) return true;
  return /^(false|0)$/i.test(text) ? false : not(value, 'true or false');
}

function string(value: unknown): Scalar | Misfit {
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (typeof value !== 'string') return not(value, 'text');
  // Tuxedo, SQLite and PostgreSQL all cut text at, or refuse, this character.
  return value.includes('\0') ? new Misfit('Text cannot hold the NUL character.') : value;
}

function carray(value: unknown): Scalar | Misfit {
  if (value instanceof Uint8Array) {
    let binary = '';
    for (let start = 0; start < value.length; start += 8192) {
      binary += String.fromCharCode(...value.subarray(start, start + 8192));
    }
    return btoa(binary);
  }
  const isBase64 =
    typeof value === 'string' && value.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(value);
  return isBase64 ? value : not(value, 'base64');
}

function isCalendarDay(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/** Takes no `Date`: which day one means depends on the time zone. */
function date(value: unknown): Scalar | Misfit {
  const text = typeof value === 'string' ? value.trim() : '';
  return isCalendarDay(text) ? text : new Misfit('notDate');
}

const timePattern =
  /^T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?$/;

function datetime(value: unknown): Scalar | Misfit {
  const source: unknown = value instanceof Date ? value.toJSON() : value;
  const text = typeof source === 'string' ? source.trim().toUpperCase().replace(' ', 'T') : '';
  return isCalendarDay(text.slice(0, 10)) && timePattern.test(text.slice(10))
    ? text
    : new Misfit('notDate');
}

const converters: Record<ParamType, Converter> = {
  byte: wholeNumber(8),
  short: wholeNumber(16),
  integer: wholeNumber(32),
  long: wholeNumber(64),
  float: floatingPoint(Math.fround),
  double: floatingPoint(Number),
  decimal,
  boolean,
  string,
  carray,
  date,
  datetime,
  group: (value) => not(value, 'a group of fields'),
};

/** Converts a native value, or text, to the form in which its type travels. */
export function toScalar(type: ParamType, value: unknown): Scalar | Misfit {
  return converters[type](value);
}

/** How a parameter's pattern is checked. The gateway puts a linear-time engine here. */
export const patterns = {
  test: (pattern: string, text: string): boolean =>
    new RegExp(pattern, /\\p{/i.test(pattern) ? 'u' : '').test(text),
};

/** In characters, or for a `carray` in bytes. */
function lengthOf(type: ParamType, text: string): number {
  return type === 'carray'
    ? (text.replace(/=+$/, '').length * 3) >> 2
    : text.replace(/[\ud800-\udbff]/g, '').length;
}

/** As `toScalar`, and also holds the value to the parameter's limits and allowed values. */
export function toInputScalar(param: ParamDefinition, value: unknown): Scalar | Misfit {
  const scalar = toScalar(param.type, value);
  if (scalar instanceof Misfit) return scalar;
  const { min, max, minLength, maxLength, pattern, values } = param;
  const length = (minLength ?? maxLength) === undefined ? 0 : lengthOf(param.type, String(scalar));
  if (min !== undefined && Number(scalar) < min) return new Misfit('tooSmall', min);
  if (max !== undefined && Number(scalar) > max) return new Misfit('tooLarge', max);
  if (length > maxLength!) return new Misfit('tooLong', maxLength);
  if (length < minLength!) return new Misfit('tooShort', minLength);
  if (pattern && !patterns.test(pattern, String(scalar)))
    return new Misfit('notAllowed', shown(value));
  if (values && !values.some((allowed) => toScalar(param.type, allowed) === scalar)) {
    return new Misfit('notAllowed', shown(value));
  }
  return scalar;
}

export const isNumeric = (type: ParamType | undefined): boolean =>
  /^(byte|short|integer|long|float|double|decimal)$/.test(type ?? '');
