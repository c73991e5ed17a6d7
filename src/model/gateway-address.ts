import { SessionError } from './errors.js';
import { quote } from './wording.js';

/**
 * Reads a gateway's address as people write it: `https://host/prefix`, `ws://host`, `host:8000`,
 * Jolt's `//host:8000`, or a path on the page's own origin. The result has no trailing slash.
 */
export function gatewayAddress(text = ''): string {
  const page = typeof origin === 'string' && origin.startsWith('http') ? origin : undefined;
  const written = text.trim().replace(/^ws(s?):/i, 'http$1:');
  if (!written && !page) {
    const message = 'The session needs the url of its gateway, such as http://localhost:8000.';
    throw new SessionError('TPEINVAL', message);
  }
  const scheme = page?.startsWith('https') ? 'https' : 'http';
  const isComplete = /^([a-z]+:\/\/|\/(?!\/)|$)/i.test(written);
  try {
    const url = new URL(isComplete ? written : `${scheme}://${written.replace('//', '')}`, page);
    if (/^https?:$/.test(url.protocol)) return url.origin + url.pathname.replace(/\/+$/, '');
  } catch {
    // Reported below, like an address of the wrong scheme.
  }
  throw new SessionError('TPEINVAL', `${quote(text)} is not the address of a gateway.`);
}

/** Reads a list of addresses, in an array or with commas or spaces between. */
export function gatewayAddresses(list: string | readonly string[] = ''): string[] {
  return (String(list).match(/[^\s,]+/g) ?? ['']).map((text) => gatewayAddress(text));
}
