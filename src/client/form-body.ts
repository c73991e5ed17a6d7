import { JoltError } from '../model/errors.js';
import { quote, sizeInWords } from '../model/wording.js';

export type FormEntry = [name: string, text: string];

/** What is used of an `IncomingMessage` of `node:http`. */
export interface PostRequest {
  readonly method?: string;
  readonly headers: {
    host?: string;
    origin?: string;
    'content-length'?: string;
    'content-type'?: string;
    'sec-fetch-site'?: string | string[];
  };
  readonly readableDidRead: boolean;
  iterator(options: { destroyOnReturn: boolean }): AsyncIterable<Uint8Array>;
  resume(): unknown;
}

const formType = 'application/x-www-form-urlencoded';

/** Browsers say where a post comes from. A client that does not has no visitor's cookies to misuse. */
export function checkOrigin({ headers }: PostRequest, trusted: readonly string[]): void {
  const { origin, host, 'sec-fetch-site': site } = headers;
  if (origin !== undefined && trusted.includes(origin)) return;
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : origin === undefined || (URL.canParse(origin) && new URL(origin).host === host);
  if (isOwn) return;
  const from = origin === undefined ? '' : `, ${quote(origin)}`;
  throw new JoltError('TPEPERM', `The form was posted from another site${from}.`);
}

async function readBytes(request: PostRequest, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let isTooLarge = Number(request.headers['content-length']) > maxBytes;
  try {
    // Destroying the request would close the connection before the refusal could be sent.
    for await (const chunk of isTooLarge ? [] : request.iterator({ destroyOnReturn: false })) {
      isTooLarge = (size += chunk.length) > maxBytes;
      if (isTooLarge) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new JoltError('TPEINVAL', 'The form post was cut off before its end.', { cause });
  }
  if (!isTooLarge) return Buffer.concat(chunks);
  request.resume();
  throw new JoltError('TPELIMIT', `The form is larger than the limit of ${sizeInWords(maxBytes)}.`);
}

function decode(bytes: Buffer): FormEntry[] {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    // URLSearchParams would put U+FFFD in place of other encodings' letters, without a word.
    for (const [escapes] of text.matchAll(/(?:%[\da-f]{2})+/gi)) decodeURIComponent(escapes);
    return [...new URLSearchParams(text)];
  } catch {
    const message = 'The form was not sent as UTF-8. Give its page <meta charset="utf-8">.';
    throw new JoltError('TPEINVAL', message);
  }
}

/** The names and texts of a posted form, in their order. */
export async function readEntries(request: PostRequest, maxBytes: number): Promise<FormEntry[]> {
  const type = request.headers['content-type']?.split(';')[0]!.trim().toLowerCase() ?? '';
  if (request.method !== 'POST') {
    throw new JoltError('TPEINVAL', `A form must be sent with POST, not ${request.method}.`);
  }
  if (type !== formType) {
    throw new JoltError('TPEINVAL', `A form must be sent as ${formType}, not ${quote(type)}.`);
  }
  if (request.readableDidRead) {
    const message = 'The body of this request has been read already, perhaps by a body parser.';
    throw new JoltError('TPEPROTO', message);
  }
  return decode(await readBytes(request, maxBytes));
}
