import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { readOpenApi } from '../../src/formats/openapi/read.js';

export const ordersFile = fileURLToPath(new URL('orders-api.yaml', import.meta.url));

export async function ordersServices() {
  const { services } = await readOpenApi(readFileSync(ordersFile, 'utf8'), 'orders-api.yaml');
  return Object.fromEntries(services.map((service) => [service.name, service]));
}

export const answer =
  (status, body = '', headers = {}) =>
  (_request, response) =>
    response.writeHead(status, headers).end(body);

/** A loopback server that records its requests, and closes with the test. */
export async function mockApi(t, respond = answer(204)) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const bytes = Buffer.concat(await request.toArray());
    const { method, url, headers } = request;
    requests.push({ method, url, headers, bytes, body: bytes.toString() });
    respond(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  t.after(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}

/** The error of a call that must fail. */
export const failureOf = (call) =>
  call.then(
    (reply) => Promise.reject(new Error(`The call gave ${JSON.stringify(reply)}`)),
    (error) => error,
  );
