import type { FastifyRequest } from 'fastify';
import type { Credentials } from '../../model/protocol.js';
import type { GatewayParts } from '../gateway-parts.js';
import { LogonError, type Peer, readCredentials } from '../security/authenticator.js';
import type { Caller } from '../security/caller.js';

export function peerOf({ headers, ip }: FastifyRequest, { admission }: GatewayParts): Peer {
  return { address: ip, foreign: admission.isForeign(headers.origin, headers.host) };
}

export function credentialsOf({ headers }: FastifyRequest): Credentials {
  const { authorization, 'jolt-app-password': appPassword } = headers;
  if (!authorization) return readCredentials({ appPassword });
  const [scheme = '', value = ''] = authorization.split(/ +/);
  if (/^bearer$/i.test(scheme)) return readCredentials({ token: value });
  if (!/^basic$/i.test(scheme)) {
    throw new LogonError('TPEPERM', 'The Authorization header must be Bearer or Basic.');
  }
  const [userName, ...rest] = Buffer.from(value, 'base64').toString().split(':');
  return readCredentials({ userName, userPassword: rest.join(':'), appPassword });
}

export async function callerOf(request: FastifyRequest, parts: GatewayParts): Promise<Caller> {
  const peer = peerOf(request, parts);
  return (await parts.authenticator.logon(credentialsOf(request), peer, true)).caller;
}
