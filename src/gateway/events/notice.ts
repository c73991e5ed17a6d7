import type { Audience } from '../../connectors/connector.js';
import { isRecord, type Message, type MessageInput } from '../../model/message.js';

/** An event, or an unsolicited message, on its way to subscribers. */
export interface Notice {
  eventName: string;
  output: Message;
  /** The package of the service that sent it, which decides whether foreign pages get it. */
  package: string;
  /** Present for an unsolicited message. */
  to?: Audience & { session?: string };
}

function toJson(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
  // A Buffer has turned itself into an object by now.
  const isBuffer = isRecord(value) && value.type === 'Buffer' && Array.isArray(value.data);
  return isBuffer ? Buffer.from(value.data as number[]).toString('base64') : value;
}

/** A copy of `message` as it will travel, so that later changes to it do not reach subscribers. */
export function eventOutput(eventName: string, message: MessageInput, mostBytes: number): Message {
  if (typeof eventName !== 'string' || !/^[^\s\p{C}]{1,127}$/u.test(eventName)) {
    throw new TypeError("An event's name has 1 to 127 characters and no spaces.");
  }
  if (!isRecord(message)) throw new TypeError("An event's message is an object.");
  const json = JSON.stringify(message, toJson);
  if (Buffer.byteLength(json) > mostBytes) {
    throw new RangeError(`The event ${eventName} is larger than the limit of ${mostBytes} bytes.`);
  }
  return JSON.parse(json) as Message;
}
