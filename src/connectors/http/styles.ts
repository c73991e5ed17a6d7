import type { HttpInput } from '../../model/http-backend.js';
import { isRecord } from '../../model/message.js';
import { printJson, textOf } from './exact-numbers.js';

type Styled = Pick<HttpInput, 'name' | 'style' | 'explode'>;

const delimiters: Record<string, string> = { s: '%20', p: '%7C', t: '%09' };

/** Half of a surrogate pair is replaced, as it is in a body, where the built-in would throw. */
export const percentEncode = (text: string): string =>
  encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));

/**
 * A value in one of OpenAPI's styles. Path and header styles give one part, and the others a
 * `name=value` for each pair.
 */
export function styled(
  { name, style, explode }: Styled,
  data: unknown,
  encode: (text: string) => string = percentEncode,
): string[] {
  const isObject = typeof data === 'object' && data !== null;
  const entries = isObject ? Object.entries(data).filter(([, item]) => item !== null) : [];
  if (style === 'deepObject' && isObject) {
    return entries.flatMap(([key, item]) =>
      styled({ name: `${name}[${key}]`, style, explode }, item),
    );
  }
  const isNamed = style !== 'simple' && style !== 'label';
  const lead = isNamed ? `${encode(name)}=` : '';
  const delimiter = (style.endsWith('Delimited') && delimiters[style[0]!]) || ',';
  const text = (item: unknown): string => encode(textOf(item ?? ''));
  const items = isObject
    ? entries.map(([key, item]) =>
        isRecord(data)
          ? encode(key) + (explode ? '=' : delimiter) + text(item)
          : (explode ? lead : '') + text(item),
      )
    : [(explode ? lead : '') + text(data)];
  const parts = explode || !items.length ? items : [lead + items.join(delimiter)];
  if (style === 'json') return [lead + encode(printJson(data))];
  if (style === 'matrix') return [`;${parts.join(';')}`];
  if (style === 'label') return [`.${parts.join('.')}`];
  return isNamed ? parts : [parts.join()];
}
