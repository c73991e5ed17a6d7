import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { parseArgs } from 'node:util';
import { JoltSessionPool } from 'jolt-forms/client';
import { serveTeller } from './teller.js';

const { values } = parseArgs({
  options: {
    url: { type: 'string', default: 'http://localhost:8000' },
    failover: { type: 'string' },
    port: { type: 'string', default: '8080' },
  },
});

const pool = new JoltSessionPool({
  name: 'bank',
  url: values.url,
  failoverUrl: values.failover,
  min: 2,
  max: 8,
});

const server = createServer((request, response) => {
  serveTeller(request, response).catch((error: unknown) => {
    console.error(error);
    response.writeHead(500).end('The teller failed. Its log has the reason.');
  });
});

server.on('error', (error) => {
  console.error(`The teller cannot listen: ${error.message}. Choose another --port.`);
  process.exitCode = 1;
  void pool.close();
});

server.listen(Number(values.port), '127.0.0.1', () => {
  console.log(`The teller is ready at http://localhost:${(server.address() as AddressInfo).port}/`);
});

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    server.close();
    void pool.close().then(() => server.closeAllConnections());
  });
}
