import { JoltError } from '../model/errors.js';
import { type Message, type Value, valuesAt } from '../model/message.js';
import { JoltMessage } from './message.js';
import { type Part, parseTemplate, type Placeholder, templateError } from './template-parts.js';

const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function print({ kind, field, place }: Placeholder, value: Value): string {
  if (value === null) return '';
  if (typeof value === 'object') {
    throw templateError(place, `${field} is a group. Name one of its members.`);
  }
  const text = String(value);
  if (kind === 'text') return escapeHtml(text);
  // Browsers follow these however they are encoded.
  if (kind === 'path' && /^\.\.?$/.test(text)) {
    throw templateError(place, `${field} is "${text}", which cannot be part of a path.`);
  }
  // The trip through UTF-8 mends half a surrogate pair, on which encodeURIComponent throws.
  return escapeHtml(encodeURIComponent(Buffer.from(text).toString()));
}

function decode(bytes: Uint8Array, name: string): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString('hex');
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new JoltError('TPEINVAL', `${name} is not valid ${encoding}. Save it as UTF-8.`);
  }
}

/** An HTML page with `<%=FIELD[i]%>` placeholders. Values are always escaped, and no code runs. */
export class JoltTemplate {
  readonly #parts: Part[];

  /**
   * Takes text, or the bytes of a file.
   *
   * @throws TPEINVAL, with `name` and the line, for a placeholder that is malformed or unsafe.
   */
  constructor(source: string | Uint8Array, name = 'Template') {
    this.#parts = parseTemplate(typeof source === 'string' ? source : decode(source, name), name);
  }

  /** Each field comes from the first data set that has it. One that none has is left empty. */
  render(...dataSets: (Message | JoltMessage)[]): string {
    const messages = dataSets.map((set) => (set instanceof JoltMessage ? set.toJSON() : set));
    const found = new Map<string, Value[]>();
    const valuesOf = (field: string): Value[] => {
      const values =
        found.get(field) ??
        messages.map((message) => valuesAt(message, field)).find(({ length }) => length > 0) ??
        [];
      found.set(field, values);
      return values;
    };
    const renderPart = (part: Part, turn: number): string => {
      if (typeof part === 'string') return part;
      const values = valuesOf(part.field);
      const value = values[part.occurrence === 'i' ? turn : part.occurrence] ?? null;
      if (!('parts' in part)) return print(part, value);
      if (part.kind === 'for') return values.map((_, i) => renderAll(part.parts, i)).join('');
      return value === null || value === '' || value === false ? '' : renderAll(part.parts, turn);
    };
    const renderAll = (parts: Part[], turn: number): string =>
      parts.map((part) => renderPart(part, turn)).join('');
    return renderAll(this.#parts, 0);
  }
}
