import { fieldLabel, toOccurrence, unknownFieldMessage } from '../model/codec.js';
import {
  type Direction,
  findPath,
  type ParamDefinition,
  type ServiceDefinition,
} from '../model/definition.js';
import { MessageError } from '../model/errors.js';
import {
  type InputValue,
  type Message,
  mostOccurrences,
  occurrencesOf,
  setOccurrence,
  storeOccurrences,
  type Value,
} from '../model/message.js';

/**
 * The input or output of a service, field by field. A field is named by its path (`address.city`),
 * and an occurrence counts along the outermost part of that path that repeats.
 */
export class JoltMessage {
  #data: Message;

  constructor(
    readonly definition: ServiceDefinition,
    readonly direction: Direction,
    data: Message = {},
  ) {
    this.#data = data;
  }

  #path(field: string): ParamDefinition[] {
    const path = findPath(this.definition.params, field, this.direction);
    if (path) return path;
    const message = unknownFieldMessage(this.definition, field, this.direction);
    throw new MessageError(message, [{ field, occurrence: 0, message }]);
  }

  #values(field: string): Value[] {
    let values: Value[] = [this.#data];
    let repeats = false;
    for (const { name, count } of this.#path(field)) {
      values = repeats
        ? values.map((row) => occurrencesOf(row, name)[0] ?? null)
        : occurrencesOf(values[0], name);
      repeats ||= count !== 1;
    }
    return values;
  }

  /** Every occurrence, with `null` where one is absent. */
  getAll(field: string): Value[] {
    return [...this.#values(field)];
  }

  count(field: string): number {
    return this.#values(field).length;
  }

  get(field: string, occurrence?: number): NonNullable<Value> | undefined;
  get<Default>(field: string, occurrence: number, fallback: Default): NonNullable<Value> | Default;
  get(field: string, occurrence = 0, fallback?: unknown): unknown {
    return this.#values(field)[occurrence] ?? fallback;
  }

  /** A `carray`, which `get` gives as base64. */
  getBytes(field: string, occurrence = 0): Uint8Array | undefined {
    const value = this.get(field, occurrence);
    if (this.#path(field).at(-1)!.type !== 'carray') {
      throw new MessageError(`${field} is not a carray.`, []);
    }
    if (typeof value !== 'string') return undefined;
    return Uint8Array.from(atob(value), (character) => character.charCodeAt(0));
  }

  /** Setting past the end leaves the occurrences in between absent. */
  set(field: string, value: InputValue, occurrence = 0): this {
    const path = this.#path(field);
    const most = mostOccurrences(path);
    if (!Number.isInteger(occurrence) || occurrence < 0 || occurrence >= most) {
      const message = `There is no such occurrence; they run from 0 to ${most - 1}.`;
      const label = fieldLabel(field, occurrence);
      throw new MessageError(`${label}: ${message}`, [{ field, occurrence, message }]);
    }
    const last = path.at(-1)!;
    const converted = toOccurrence(this.definition, this.direction, last, field, occurrence, value);
    setOccurrence(this.#data, path, occurrence, converted);
    return this;
  }

  add(field: string, value: InputValue): this {
    const values = this.#values(field);
    let end = values.length;
    // A member of a repeating group fills the rows that other members have begun.
    while (end > 0 && values[end - 1] === null && this.#path(field).length > 1) end--;
    return this.set(field, value, end);
  }

  /** Later occurrences move down, except in a repeating group, whose rows stay together. */
  delete(field: string, occurrence = 0): this {
    const path = this.#path(field);
    const last = path.pop()!;
    const repeating = path.find(({ count }) => count !== 1);
    let holder: Value | undefined = this.#data;
    for (const param of path) {
      holder = occurrencesOf(holder, param.name)[param === repeating ? occurrence : 0];
    }
    const values = occurrencesOf(holder, last.name);
    const kept = values.filter((_, index) => index !== (repeating ? 0 : occurrence));
    if (holder) storeOccurrences(holder as Message, last, kept);
    return this;
  }

  clear(): this {
    this.#data = {};
    return this;
  }

  /** A copy of the message as a plain object. */
  toJSON(): Message {
    return structuredClone(this.#data);
  }
}
