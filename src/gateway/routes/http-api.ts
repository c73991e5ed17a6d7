import type { FastifyInstance, FastifyRequest, RouteShorthandOptions } from 'fastify';
import type { RepositoryListing } from '../../model/definition.js';
import { JoltError } from '../../model/errors.js';
import { parseExactJson } from '../../model/exact-json.js';
import { isRecord } from '../../model/message.js';
import type { Welcome } from '../../model/protocol.js';
import type { GatewayParts } from '../gateway-parts.js';
import { readCredentials } from '../security/authenticator.js';
import type { Caller } from '../security/caller.js';
import { etagOf, sendTagged } from './etag.js';
import { callerOf, credentialsOf, peerOf } from './http-caller.js';

const allowedHeaders =
  'authorization, content-type, idempotency-key, if-none-match, jolt-app-password';

function jsonBody({ body }: FastifyRequest): unknown {
  const text = (body as string | undefined)?.trim();
  return text ? parseExactJson(text) : {};
}

function serveLogon(app: FastifyInstance, parts: GatewayParts): void {
  const { authenticator } = parts;
  app.get('/jolt/logon', (request) => (peerOf(request, parts), authenticator.needs));

  app.post('/jolt/logon', { bodyLimit: 64 * 1024 }, async (request): Promise<Welcome> => {
    const peer = peerOf(request, parts);
    const body = jsonBody(request);
    if (!isRecord(body)) throw new JoltError('TPEINVAL', 'The credentials must be a JSON object.');
    const { caller, token } = await authenticator.logon(readCredentials(body), peer);
    return { userName: caller.name, roles: [...caller.roles], token, site: parts.site };
  });

  app.post('/jolt/logoff', async (request) => {
    await callerOf(request, parts);
    const { token } = credentialsOf(request);
    if (token) await authenticator.tokens.revoke(token);
    return {};
  });
}

/** The HTTP routes under `/jolt`. */
export function serveHttpApi(app: FastifyInstance, parts: GatewayParts): void {
  const { repository, dispatcher } = parts;

  // Any content type is read as JSON: it is the Origin check that stops forged requests.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

  app.options('/jolt/*', (_request, reply) =>
    reply
      .header('access-control-allow-headers', allowedHeaders)
      .header('access-control-max-age', '600')
      .code(204)
      .send(),
  );

  serveLogon(app, parts);

  // The caller is known before the body is read, so a stranger cannot make us take in a large one.
  app.decorateRequest('caller');
  const identified: RouteShorthandOptions = {
    onRequest: async (request) => request.setDecorator('caller', await callerOf(request, parts)),
  };

  app.get('/jolt/repository', identified, (request, reply) => {
    const services = repository.list(request.getDecorator<Caller>('caller'));
    const body = JSON.stringify({ version: 1, services } satisfies RepositoryListing);
    reply.type('application/json').header('cache-control', 'private, no-cache');
    return sendTagged(request, reply.header('vary', 'origin, authorization'), body, etagOf(body));
  });

  app.post<{ Params: { name: string } }>('/jolt/services/:name', identified, (request) =>
    dispatcher.call({
      caller: request.getDecorator<Caller>('caller'),
      service: request.params.name,
      input: jsonBody(request),
      id: request.headers['idempotency-key'] as string | undefined,
    }),
  );
}
