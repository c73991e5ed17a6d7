import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { JoltError } from '../model/errors.js';
import type { Message } from '../model/message.js';
import { quote } from '../model/wording.js';
import { checkOrigin, type FormEntry, type PostRequest, readEntries } from './form-body.js';
import { inputFrom } from './form-input.js';
import type { JoltSessionPool } from './session-pool.js';

export interface FormPostOptions {
  /** A `JoltSession` does as well. */
  pool: Pick<JoltSessionPool, 'call' | 'definition'>;
  /** The only services that `SVCNAME` may name. */
  services: readonly string[];
  /** Controls that are the page's own, not the service's. They go to `extras`. */
  extras?: readonly string[];
  /** Other sites that may post the form, such as `https://shop.example`. */
  origins?: readonly string[];
  /** The largest body. 1 MB by default. */
  maxBytes?: number;
}

/** A data set filled from a form. */
export interface FormPost {
  readonly service: string;
  /** The texts as typed, in the shape of the service's input. `call()` checks and converts them. */
  readonly input: Message;
  readonly extras: URLSearchParams;
  /** What the form held in `JOLT_FORM_ID`, which every form for a write must have. */
  readonly formId: string | undefined;
  /** The id of the write: the same whenever the same form is posted with the same `input`. */
  readonly id: string | undefined;
  /** Calls the service with `input` and `id`, and gives its output. */
  call(): Promise<Message>;
}

const serviceField = 'SVCNAME';
const formIdField = 'JOLT_FORM_ID';

function onlyText(entries: FormEntry[], field: string): string | undefined {
  const texts = entries.filter(([name]) => name === field);
  if (texts.length > 1) throw new JoltError('TPEINVAL', `The form gives ${field} more than once.`);
  return texts[0]?.[1] || undefined;
}

function checkOptions({
  services,
  extras = [],
  origins = [],
  maxBytes = 1,
}: FormPostOptions): void {
  // A string has `includes` too, and would admit every part of itself.
  for (const [name, list] of Object.entries({ services, extras, origins })) {
    if (!Array.isArray(list)) throw new TypeError(`${name} must be an array of strings.`);
  }
  if (!(maxBytes > 0)) throw new TypeError('maxBytes must be a number above zero.');
}

/** Reads a posted HTML form as input for the service that its `SVCNAME` names. */
export async function readFormPost(
  request: PostRequest,
  options: FormPostOptions,
): Promise<FormPost> {
  checkOptions(options);
  const { pool, services, extras = [], origins = [], maxBytes = 2 ** 20 } = options;
  checkOrigin(request, origins);
  const entries = await readEntries(request, maxBytes);
  const service = onlyText(entries, serviceField);
  if (!service) {
    throw new JoltError('TPEINVAL', `The form has no ${serviceField} to name its service.`);
  }
  if (!services.includes(service)) {
    throw new JoltError('TPEPERM', `This page does not offer the service ${quote(service)}.`);
  }
  const definition = await pool.definition(service);
  const formId = onlyText(entries, formIdField);
  if (!formId && !definition.safe) {
    const message =
      `${service} is a write, so its form needs a hidden ${formIdField} with a new random value ` +
      'each time it is shown. Otherwise a reload would repeat the write.';
    throw new JoltError('TPEINVAL', message);
  }
  const notInput = new Set([serviceField, formIdField, ...extras]);
  const input = inputFrom(
    definition,
    entries.filter(([name]) => !notInput.has(name)),
  );
  // With the input in the id, going back and changing the form makes a new write, not TPEMATCH.
  const writeId = (): string | undefined =>
    formId && bytesToHex(sha256(JSON.stringify([formId, service, input])));
  return {
    service,
    input,
    extras: new URLSearchParams(entries.filter(([name]) => extras.includes(name))),
    formId,
    get id() {
      return writeId();
    },
    call: () => pool.call(service, input, { id: writeId() }),
  };
}
