import { randomUUID } from 'node:crypto';
import type { FastifyBaseLogger } from 'fastify';
import { JoltError } from '../model/errors.js';

/** Logs a fault of the gateway itself, and gives the error that the caller may see. */
export function unexpectedError(thrown: unknown, log: FastifyBaseLogger): JoltError {
  const requestId = randomUUID();
  log.error({ requestId, err: thrown }, 'gateway fault');
  const message = `The gateway failed. Its log has the cause under request ${requestId}.`;
  return new JoltError('TPESYSTEM', message);
}
