import type { ServiceDefinition } from '../../model/definition.js';
import { type ErrorName, ServiceError } from '../../model/errors.js';
import { parseJson, textOf } from './exact-numbers.js';
import type { Incoming } from './send.js';

export const statusNames: Record<number, ErrorName> = {
  400: 'TPEINVAL',
  401: 'TPEPERM',
  403: 'TPEPERM',
  404: 'TPENOENT',
  405: 'TPENOENT',
  408: 'TPETIME',
  413: 'TPELIMIT',
  429: 'TPELIMIT',
  501: 'TPENOENT',
  504: 'TPETIME',
};

const messageKeys = 'detail message error_description error errors msg title 0'.split(' ');

function findMessage(data: unknown, depth = 4): string {
  if (typeof data === 'string') return textOf(data);
  if (!data || !depth) return '';
  const members = data as Record<string, unknown>;
  return messageKeys.map((key) => findMessage(members[key], depth - 1)).find(Boolean) ?? '';
}

/** The API's own words for a failure. A page of markup has none. */
export function apiMessage({ text, redact }: Incoming): string {
  const words = findMessage(parseJson(text)) || text.trim().replace(/^(<[^]*|{})$/, '');
  return redact(words).slice(0, 500);
}

export function statusError(
  service: ServiceDefinition,
  status: number,
  message: string,
  name = statusNames[status] ?? 'TPESVCERR',
): ServiceError {
  const wasRefused = (status > 399 && status < 500) || status === 501;
  return new ServiceError(name, `${service.name}: ${message || 'failed'} (HTTP ${status})`, {
    outcomeUnknown: !service.safe && !wasRefused,
  });
}
