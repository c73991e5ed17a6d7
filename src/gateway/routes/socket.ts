import type { FastifyInstance } from 'fastify';
import { JoltError, messageOf } from '../../model/errors.js';
import { type MethodName, refusedCloseCode, socketPath } from '../../model/protocol.js';
import type { Caller } from '../caller.js';
import type { GatewayParts } from '../gateway-parts.js';
import { unexpectedError } from '../unexpected-error.js';
import { answerFrame, type Params, textParam } from './json-rpc.js';

const longestCloseReason = 123;

/** The WebSocket route, on which a session's requests arrive. */
export function serveSocket(app: FastifyInstance, parts: GatewayParts): void {
  const { admission, repository, dispatcher } = parts;
  app.get(socketPath, { websocket: true }, (socket, { headers, log }) => {
    let caller: Caller;
    try {
      admission.checkHost(headers.host);
      caller = { foreign: admission.isForeign(headers.origin, headers.host) };
    } catch (error) {
      // A page cannot see why an upgrade was refused, but it can read why a socket was closed.
      const reason = Buffer.from(messageOf(error).replace(/[^ -~]/g, '?'));
      socket.close(refusedCloseCode, reason.subarray(0, longestCloseReason));
      return;
    }
    const methods: Record<MethodName, (params: Params) => unknown> = {
      logon: () => ({}),
      definition: (params) => repository.get(textParam(params, 'service'), caller),
      call: (params) => dispatcher.call(caller, textParam(params, 'service'), params.input ?? {}),
    };
    const toError = (thrown: unknown): JoltError =>
      thrown instanceof JoltError ? thrown : unexpectedError(thrown, log);
    socket.on('message', (data: Buffer) => {
      void answerFrame(data.toString(), methods, toError).then((response) => {
        if (response) socket.send(JSON.stringify(response));
      });
    });
  });
}
