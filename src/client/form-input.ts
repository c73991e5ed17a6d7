import { fieldLabel, unknownFieldMessage } from '../model/codec.js';
import { findPath, type ParamDefinition, type ServiceDefinition } from '../model/definition.js';
import { MessageError } from '../model/errors.js';
import { type Message, mostOccurrences, setOccurrence, type Value } from '../model/message.js';
import type { FormEntry } from './form-body.js';

interface Place {
  field: string;
  path: ParamDefinition[];
  /** Absent when the name has no suffix. */
  occurrence?: number;
}

/** A parameter that is itself called `LINE_0` wins over occurrence 0 of `LINE`. */
function placeOf(service: ServiceDefinition, name: string): Place {
  const whole = findPath(service.params, name, 'in');
  if (whole) return { field: name, path: whole };
  const [, field = name, digits] = /^(.+)_(0|[1-9]\d*)$/.exec(name) ?? [];
  const path = findPath(service.params, field, 'in');
  if (path) return { field, path, occurrence: Number(digits) };
  const message = unknownFieldMessage(service, name, 'in');
  throw new MessageError(message, [{ field: name, occurrence: 0, message }]);
}

function valueOf({ type }: ParamDefinition, text: string): Value {
  if ((type === 'string' ? text : text.trim()) === '') return null;
  // Browsers send "on" for a checkbox with no value, and every line break as CR LF.
  return type === 'boolean' && text === 'on' ? true : text.replaceAll('\r\n', '\n');
}

/** Puts each text in its place in the input. It stays as typed, so a page can show it again. */
export function inputFrom(service: ServiceDefinition, entries: FormEntry[]): Message {
  const input: Message = {};
  const timesNamed = new Map<string, number>();
  const filled = new Set<string>();
  for (const [name, text] of entries) {
    if (name.length > 1024)
      throw new MessageError('A field name is over 1024 characters long.', []);
    const earlier = timesNamed.get(name) ?? 0;
    timesNamed.set(name, earlier + 1);
    const { field, path, occurrence = earlier } = placeOf(service, name);
    const refuse = (message: string): never => {
      const label = fieldLabel(field, occurrence);
      throw new MessageError(`${label}: ${message}`, [{ field, occurrence, message }]);
    };
    const param = path.at(-1)!;
    const value = valueOf(param, text);
    if (value === null) continue;
    const most = mostOccurrences(path);
    const key = `${occurrence} ${field}`;
    if (param.type === 'group') refuse('This is a group. Name one of its members.');
    if (occurrence >= most) refuse(`Takes at most ${most} value${most === 1 ? '' : 's'}.`);
    if (filled.has(key)) refuse('The form gives this twice.');
    filled.add(key);
    setOccurrence(input, path, occurrence, value);
  }
  return input;
}
