import type { FastifyError, FastifyInstance } from 'fastify';
import { type ErrorName, JoltError } from '../../model/errors.js';
import { messageLimits } from '../../model/limits.js';
import { toFailure } from '../../model/protocol.js';
import { quote } from '../../model/wording.js';
import { unexpectedError } from '../unexpected-error.js';

const statuses: Partial<Record<ErrorName, number>> = {
  TPEINVAL: 400,
  TPEPERM: 403,
  TPENOENT: 404,
  TPELIMIT: 413,
  TPESVCFAIL: 422,
};

function fromFastify(error: FastifyError): JoltError | undefined {
  if (error.code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const message = `The request is larger than the limit of ${messageLimits.bytes / 2 ** 20} MB.`;
    return new JoltError('TPELIMIT', message);
  }
  return (error.statusCode ?? 500) < 500 ? new JoltError('TPEINVAL', error.message) : undefined;
}

/** Gives every HTTP failure the same body as a failed call. */
export function handleErrors(app: FastifyInstance): void {
  app.setErrorHandler((thrown: FastifyError, request, reply) => {
    const error =
      thrown instanceof JoltError
        ? thrown
        : (fromFastify(thrown) ?? unexpectedError(thrown, request.log));
    return reply.code(statuses[error.name] ?? 500).send(toFailure(error));
  });
  app.setNotFoundHandler(({ method, url }) => {
    const hint = url.startsWith('/jolt/services/') ? ' Services are called with POST.' : '';
    throw new JoltError('TPENOENT', `There is no route for ${method} ${quote(url)}.${hint}`);
  });
}
