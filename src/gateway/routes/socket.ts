import type { FastifyInstance } from 'fastify';
import { messageOf } from '../../model/errors.js';
import { refusedCloseCode, socketPath } from '../../model/protocol.js';
import type { GatewayParts } from '../gateway-parts.js';
import { SessionSocket } from '../sessions/session-socket.js';

const longestCloseReason = 123;

/** The WebSocket route, on which sessions live. */
export function serveSocket(app: FastifyInstance, parts: GatewayParts): void {
  const { admission, metrics } = parts;
  metrics.addGauge('jolt_sessions', 'Open WebSockets.', () => app.websocketServer.clients.size);
  app.get(socketPath, { websocket: true }, (socket, { headers, ip }) => {
    try {
      admission.checkHost(headers.host);
      const foreign = admission.isForeign(headers.origin, headers.host);
      new SessionSocket(socket, { address: ip, foreign }, parts).drain();
    } catch (error) {
      // A page cannot see why an upgrade was refused, but it can read why a socket was closed.
      const reason = Buffer.from(messageOf(error).replace(/[^ -~]/g, '?'));
      socket.close(refusedCloseCode, reason.subarray(0, longestCloseReason));
    }
  });
}
