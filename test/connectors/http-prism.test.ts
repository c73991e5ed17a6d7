import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { after, before, test } from 'node:test';
import { callRest } from '../../src/connectors/http/rest.js';
import { toMessage } from '../../src/model/codec.js';
import { failureOf, ordersFile, ordersServices } from '../support/mock-api.js';

const services = await ordersServices();
let prism;
let url;

// Prism reports no usage when it runs, and the document has no outside reference for it to fetch.
before(
  async () => {
    const program = createRequire(import.meta.url).resolve('@stoplight/prism-cli/dist/index.js');
    const flags = ['--host', '127.0.0.1', '--port', '0', '--multiprocess=false', '--errors'];
    prism = spawn(process.execPath, [program, 'mock', ordersFile, ...flags]);
    url = await new Promise((resolve, reject) => {
      let log = '';
      prism.stderr.on('data', (chunk) => (log += chunk));
      prism.stdout.on('data', (chunk) => {
        const address = /listening on (http:\/\/[\d.:]+)/.exec((log += chunk));
        if (address) resolve(address[1]);
      });
      prism.on('exit', () => reject(new Error(log)));
    });
  },
  { timeout: 60_000 },
);
after(() => prism.kill());

const options = () => ({ url, credential: () => 'secret' });
const call = (name, input) =>
  callRest(services[name], toMessage(services[name], 'in', input), options());

// Prism misreads spaceDelimited: it looks for %20 in text that it has already decoded.
test('Prism accepts lists and objects in queries and headers', async () => {
  const colours = ['red', 'blue'];
  const { output } = await call('listOrders', {
    id: 1,
    query_id: 'a&b c',
    tag: colours,
    csv: colours,
    piped: colours,
    since: '2026-01-31T09:30',
    'X-Colours': colours,
    near: { city: 'São Paulo', floor: 2 },
  });
  assert.deepEqual(output, { items: [{ id: '7', total: '12.5', ship_to: { city: 'Oslo' } }] });
});

test('Prism accepts JSON, form and multipart bodies', async () => {
  const order = {
    id: 1,
    body_id: '5',
    total: '3.10',
    ship_to: { city: 'Oslo' },
    extras: '{"a":1}',
  };
  assert.deepEqual(await call('addOrder', order), {
    output: { id: '8', total: '3', note: 'made' },
    code: 201,
  });
  assert.equal((await call('addAddress', { city: 'A & B', floor: 3 })).code, 204);
  assert.equal((await call('addReceipt', { title: 'Lunch', scan: btoa('scan') })).code, 204);
});

test('Prism refuses requests that break the document, so its acceptance means something', async () => {
  // Prism stops on a request that lacks an optional list header.
  const lists = { id: 1, piped: ['red'], 'X-Colours': ['red'], near: { city: 'Oslo' } };
  assert.equal((await call('listOrders', lists)).code, 200);
  for (const [name, input] of [
    ['listOrders', { ...lists, piped: ['red', 'green'] }],
    ['listOrders', { ...lists, near: { city: 'x' } }],
    ['addOrder', { id: 1, total: '-1' }],
    ['addAddress', { floor: 3 }],
    ['addReceipt', { title: 'x', scan: btoa('scan') }],
  ]) {
    const error = await failureOf(callRest(services[name], input, options()));
    assert.equal(error.code, 422, `${name}: ${error.message}`);
  }
});
