import type { FastifyInstance } from 'fastify';
import { sql } from 'kysely';
import { JoltError } from '../../model/errors.js';
import type { GatewayParts } from '../gateway-parts.js';
import { hasRole } from '../security/caller.js';
import { callerOf } from './http-caller.js';

export const healthPath = '/healthz';

export function serveOperations(app: FastifyInstance, parts: GatewayParts): void {
  const { authenticator, database, metrics } = parts;

  app.get(healthPath, async (_request, reply) => {
    const isUp = await database.read((db) => sql`select 1`.execute(db)).catch(() => false);
    return reply.code(isUp ? 200 : 503).send({ status: isUp ? 'ok' : 'no database' });
  });

  app.get('/metrics', async (request, reply) => {
    const caller = await callerOf(request, parts);
    const roles = authenticator.needs.authLevel === 'none' ? [] : ['monitor'];
    if (caller.foreign || !hasRole(caller, roles)) {
      throw new JoltError('TPEPERM', 'Metrics are for users with the role monitor.');
    }
    return reply.type(metrics.contentType).send(await metrics.text());
  });
}
