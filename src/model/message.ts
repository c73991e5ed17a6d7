import type { ParamDefinition } from './definition.js';
import { messageLimits } from './limits.js';
import type { Scalar } from './scalar.js';

/** One occurrence of a field. `null` holds the place of an absent one, so later ones keep theirs. */
export type Value = Scalar | Message | null;

/** A message as it travels: one value for a parameter of count 1, an array for any other. */
export interface Message {
  [field: string]: Value | Value[];
}

/** What a caller may give for one occurrence. Text is converted to the field's type. */
export type InputValue = Scalar | bigint | Uint8Array | Date | MessageInput | null | undefined;

/** A message as a caller writes it. A lone value and an array of one mean the same. */
export interface MessageInput {
  readonly [field: string]: InputValue | readonly InputValue[];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The occurrences of one field. Own properties only, so that `constructor` can be a field. */
export function occurrencesOf(message: Value | undefined, name: string): Value[] {
  const value = isRecord(message) && Object.hasOwn(message, name) ? message[name] : undefined;
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/**
 * The occurrences at a path such as `address.city`, read without a definition. They count along
 * the outermost part of the path that repeats. A name that itself holds a dot wins.
 */
export function valuesAt(message: Value | undefined, path: string): Value[] {
  if (!isRecord(message)) return [];
  if (Object.hasOwn(message, path)) return occurrencesOf(message, path);
  for (let dot = path.lastIndexOf('.'); dot > 0; dot = path.lastIndexOf('.', dot - 1)) {
    const [name, rest] = [path.slice(0, dot), path.slice(dot + 1)];
    const group = Object.hasOwn(message, name) ? message[name] : undefined;
    if (Array.isArray(group)) return group.map((row) => valuesAt(row, rest)[0] ?? null);
    if (isRecord(group)) return valuesAt(group, rest);
  }
  return [];
}

/** Replaces the occurrences of a parameter, in the shape that its count calls for. */
export function storeOccurrences(
  holder: Message,
  { name, count }: ParamDefinition,
  values: Value[],
): void {
  if (count === 1 ? (values[0] ?? null) === null : values.length === 0) delete holder[name];
  else holder[name] = count === 1 ? values[0]! : values;
}

/** Sets one occurrence at the end of `path`, making any groups on the way. */
export function setOccurrence(
  message: Message,
  path: ParamDefinition[],
  occurrence: number,
  value: Value,
): void {
  const repeating = path.find(({ count }) => count !== 1);
  let holder = message;
  for (const param of path) {
    const index = param === repeating ? occurrence : 0;
    const values = occurrencesOf(holder, param.name);
    while (values.length < index) values.push(null);
    values[index] = param === path.at(-1) ? value : (values[index] ?? {});
    storeOccurrences(holder, param, values);
    holder = values[index] as Message;
  }
}

/** How many occurrences the end of `path` may have. */
export function mostOccurrences(path: ParamDefinition[]): number {
  return (path.find(({ count }) => count !== 1)?.count ?? 1) || messageLimits.occurrences;
}
