import type { FastifyInstance } from 'fastify';
import type { RepositoryListing } from '../../model/definition.js';
import { parseExactJson } from '../../model/exact-json.js';
import type { Caller } from '../caller.js';
import type { GatewayParts } from '../gateway-parts.js';
import { etagOf, sendTagged } from './etag.js';

/** The HTTP routes under `/jolt`. */
export function serveHttpApi(app: FastifyInstance, parts: GatewayParts): void {
  const { admission, repository, dispatcher } = parts;

  // Any content type is read as JSON: it is the Origin check that stops forged requests.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, (_request, body, done) => done(null, body));

  app.decorateRequest('caller');
  app.addHook('onRequest', (request, reply, done) => {
    const { origin, host } = request.headers;
    // Even a refused page may read its refusal, which tells its author what to do.
    if (origin) {
      reply.header('access-control-allow-origin', '*');
      reply.header('access-control-expose-headers', 'etag');
    }
    if (request.method !== 'OPTIONS') {
      request.setDecorator<Caller>('caller', { foreign: admission.isForeign(origin, host) });
    }
    done();
  });

  app.options('/jolt/*', (_request, reply) =>
    reply
      .header('access-control-allow-headers', 'content-type, if-none-match')
      .header('access-control-max-age', '600')
      .code(204)
      .send(),
  );

  app.get('/jolt/repository', (request, reply) => {
    const services = repository.list(request.getDecorator<Caller>('caller'));
    const body = JSON.stringify({ version: 1, services } satisfies RepositoryListing);
    reply.type('application/json').header('cache-control', 'private, no-cache');
    return sendTagged(request, reply.header('vary', 'origin'), body, etagOf(body));
  });

  app.post<{ Params: { name: string }; Body?: string }>('/jolt/services/:name', (request) => {
    const text = request.body?.trim();
    const caller = request.getDecorator<Caller>('caller');
    return dispatcher.call(caller, request.params.name, text ? parseExactJson(text) : {});
  });
}
