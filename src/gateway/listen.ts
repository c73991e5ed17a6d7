import { type AddressInfo, createServer, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { JoltError, messageOf } from '../model/errors.js';

const isBusy = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EADDRINUSE';

/** Browsers try `::1` first for `localhost`, so a server there would answer in our place. */
function checkIpv6Loopback(port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer().once('error', (error) =>
      isBusy(error) ? reject(error) : resolve(),
    );
    probe.listen(port, '::1', () => probe.close(() => resolve()));
  });
}

/** Starts listening, and gives the host and port at which to reach the gateway. */
export async function listen(app: FastifyInstance, host: string, port: number): Promise<string> {
  try {
    if (host === 'localhost' && port !== 0) await checkIpv6Loopback(port);
    await app.listen({ host: host === 'localhost' ? '127.0.0.1' : host, port });
  } catch (cause) {
    const message = isBusy(cause)
      ? `Port ${port} is already in use. Stop what is using it, or choose another with --port.`
      : `Cannot listen on ${host}, port ${port}: ${messageOf(cause)}`;
    throw new JoltError('TPEOS', message, { cause });
  }
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `${isIPv6(name) ? `[${name}]` : name}:${(app.server.address() as AddressInfo).port}`;
}
