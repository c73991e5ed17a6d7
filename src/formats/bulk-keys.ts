import {
  type Access,
  type ParamDefinition,
  type ParamType,
  paramTypes,
  type ServiceDefinition,
} from '../model/definition.js';
import { Misfit } from '../model/misfit.js';
import { toScalar } from '../model/scalar.js';
import { quote } from '../model/wording.js';

/** Turns the text after `=` into the properties that it sets. */
export type KeyReader<T> = (text: string) => Partial<T> | Misfit;

type Parser<V> = (text: string) => V | Misfit;

function sets<T, K extends keyof T>(property: K, parse: Parser<T[K]>): KeyReader<T> {
  return (text) => {
    const value = parse(text);
    return value instanceof Misfit ? value : ({ [property]: value } as unknown as Partial<T>);
  };
}

function oneOf<V extends string>(values: readonly V[], aliases: Record<string, V> = {}): Parser<V> {
  const known = new Map(Object.entries(aliases));
  for (const value of values) known.set(value.toLowerCase(), value);
  return (text) =>
    known.get(text.toLowerCase()) ??
    new Misfit(`${quote(text)} is not one of ${values.join(', ')}.`);
}

const verbatim: Parser<string> = (text) => text;

const flag: Parser<boolean> = (text) => {
  if (/^(true|yes|y|1)$/i.test(text)) return true;
  return /^(false|no|n|0)$/i.test(text)
    ? false
    : new Misfit(`${quote(text)} is not true or false.`);
};

const count: Parser<number> = (text) =>
  /^\d{1,9}$/.test(text) ? Number(text) : new Misfit(`${quote(text)} is not a whole number.`);

const number: Parser<number> = (text) => toScalar('double', text) as number | Misfit;

const list: Parser<string[]> = (text) => {
  const items = text.split(',').map((item) => item.trim());
  return items.includes('') ? new Misfit('An item of the list is empty.') : items;
};

const buffer = oneOf([
  'FML',
  'FML32',
  'VIEW',
  'VIEW32',
  'STRING',
  'MBSTRING',
  'CARRAY',
  'XML',
  'X_OCTET',
  'X_COMMON',
  'X_C_TYPE',
]);

const type = oneOf<ParamType>(paramTypes, {
  int: 'integer',
  xml: 'string',
  mbstring: 'string',
  view32: 'group',
  fml32: 'group',
});

const access = oneOf<Access>(['in', 'out', 'inout', 'none'], { noaccess: 'none' });

export const serviceKeys = new Map<string, KeyReader<ServiceDefinition>>([
  ['export', sets('exported', flag)],
  ['inbuf', sets('inbuf', buffer)],
  ['outbuf', sets('outbuf', buffer)],
  ['inview', sets('inview', verbatim)],
  ['outview', sets('outview', verbatim)],
  // The keys from here on are ours, not Jolt's.
  ['description', sets('description', verbatim)],
  ['safe', sets('safe', flag)],
  ['roles', sets('roles', list)],
]);

export const paramKeys = new Map<string, KeyReader<ParamDefinition>>([
  ['type', sets('type', type)],
  ['access', sets('access', access)],
  ['count', sets('count', count)],
  // Names the C structure of a nested view, whose members the file lists anyway.
  ['subtype', () => ({})],
  // The keys from here on are ours, not Jolt's.
  ['label', sets('label', verbatim)],
  ['description', sets('description', verbatim)],
  ['format', sets('format', oneOf(['email', 'password', 'multiline', 'money', 'time'] as const))],
  ['required', sets('required', flag)],
  ['min', sets('min', number)],
  ['max', sets('max', number)],
  ['maxlength', sets('maxLength', count)],
  ['values', sets('values', list)],
]);
