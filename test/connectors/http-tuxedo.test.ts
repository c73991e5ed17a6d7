import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { httpConnector } from '../../src/connectors/http/connector.js';
import { parseBulk } from '../../src/formats/bulk.js';
import { readMif } from '../../src/formats/mif.js';
import { answer, failureOf, mockApi } from '../support/mock-api.js';

// Neither SALT nor Enduro/X runs here: the mocks give the replies that their manuals describe.
const services = ['bank/bank.bulk', 'buffers/buffers.bulk'].flatMap((file) =>
  parseBulk(readFileSync(new URL(`../../demo/${file}`, import.meta.url), 'utf8'), file, 'TUX'),
);
const transfer = { ACCOUNT_ID: [10000, 10001], SAMOUNT: '25.00' };

async function call(t, settings, name, input, ...reply) {
  const { url, requests } = await mockApi(t, answer(...reply));
  const service = services.find((one) => one.name === name);
  const connector = httpConnector(service, { url, ...settings }, { JOLT_CREDENTIAL_TUX: 'a:b' });
  return { ...(await connector.run(service, input, {})), request: requests[0] };
}

const salt = { dialect: 'salt' };
const endurox = { dialect: 'endurox' };

test('a dialect and an address are a whole back end', async (t) => {
  const { url, requests } = await mockApi(t, answer(200, '{"SBALANCE":["$95.00","$325.00"]}'));
  const service = {
    ...services.find(({ name }) => name === 'TRANSFER'),
    backend: { kind: 'http', ...salt, url },
  };
  const reply = await httpConnector(service, undefined, {}).run(service, transfer, {});
  assert.deepEqual(reply, { output: { SBALANCE: ['$95.00', '$325.00'] }, code: 0 });
  const [{ method, url: path, body }] = requests;
  assert.deepEqual([method, path, body], ['POST', '/TRANSFER', JSON.stringify(transfer)]);
});

test('an alias is called at the path that its note names, unless a route says otherwise', async (t) => {
  const loaded = readMif('service=order\ntuxservice=ORD01\nexport=Y', 'a.mif', 'TUX');
  assert.match(loaded.notes[0].message, /alias of "ORD01", so .* must route \/order to it/);
  const { url, requests } = await mockApi(t, answer(200, '{}'));
  const [service] = loaded.services;
  for (const routes of [{}, { order: { path: '/ORD01' } }])
    await httpConnector(service, { ...salt, url, routes }, {}).run(service, {}, {});
  assert.deepEqual(
    requests.map((request) => request.url),
    ['/order', '/ORD01'],
  );
});

test('SALT takes a query on a GET route', async (t) => {
  const settings = {
    ...salt,
    auth: 'basic',
    routes: { INQUIRY: { path: '/bank', method: 'GET' } },
  };
  const { request, output } = await call(
    t,
    settings,
    'INQUIRY',
    { ACCOUNT_ID: 10000 },
    200,
    '{"SBALANCE":"$120.00"}',
  );
  assert.deepEqual(
    [request.url, request.headers.authorization, output],
    ['/bank?ACCOUNT_ID=10000', 'Basic YTpi', { SBALANCE: '$120.00' }],
  );
});

test('STRING and CARRAY buffers travel raw', async (t) => {
  const text = await call(t, salt, 'TOUPPER', { STRING: 'é"' }, 200, 'É"');
  assert.deepEqual([text.request.body, text.output], ['é"', { STRING: 'É"' }]);
  const bytes = await call(t, endurox, 'ECHO', { CARRAY: 'AP8=' }, 200, Buffer.from([255, 0]));
  assert.deepEqual([[...bytes.request.bytes], bytes.output], [[0, 255], { CARRAY: '/wA=' }]);
});

test('chars are letters, longs are exact, and one occurrence is a scalar', async (t) => {
  const input = { BYTE: [65], LONG: ['9007199254740993'], CARRAY: ['SGVsbG8='] };
  const reply =
    '{"BYTE":"A","LONG":9007199254740993,"CARRAY":"SGVsbG8=","error_code":0,"error_message":"SUCCEED"}';
  const { request, output } = await call(t, endurox, 'PASSFML', input, 200, reply);
  assert.equal(request.body, '{"BYTE":["A"],"LONG":[9007199254740993],"CARRAY":["SGVsbG8="]}');
  assert.deepEqual(output, input);
});

test('only Enduro/X wraps a view', async (t) => {
  const settings = { ...endurox, errors: 'json2view' };
  const wrapped = await call(
    t,
    settings,
    'SIMPVIEW',
    { COUNT: 1 },
    200,
    '{"simpview":{"COUNT":2}}',
  );
  assert.deepEqual(
    [wrapped.request.body, wrapped.output],
    ['{"simpview":{"COUNT":1}}', { COUNT: 2 }],
  );
  assert.equal(
    (await call(t, salt, 'SIMPVIEW', { COUNT: 1 }, 200, '{}')).request.body,
    '{"COUNT":1}',
  );
  const failed = call(
    t,
    settings,
    'SIMPVIEW',
    {},
    200,
    '{"RSPV":{"rspcode":11,"rspmessage":"11:"}}',
  );
  assert.equal((await failureOf(failed)).name, 'TPESVCFAIL');
});

test('reads each way of reporting a failure, those with status 200 too', async (t) => {
  for (const [settings, status, body, ...expected] of [
    [endurox, 200, '{"error_code":13,"error_message":"13:TPETIME"}', 'TPETIME', true],
    [endurox, 200, '{"error_code":6,"error_message":"6:TPENOENT"}', 'TPENOENT', false],
    [endurox, 200, '{"EX_IF_ECODE":11}', 'TPEOTYPE', true],
    [endurox, 404, '404 page not found', 'TPENOENT', false],
    [{ ...endurox, errors: 'json2ubf' }, 200, '{"EX_IF_ECODE":10}', 'TPESVCERR', true],
    [{ ...endurox, codeField: 'rc' }, 200, '{"rc":11}', 'TPESVCFAIL', false],
    [{ ...endurox, errors: 'text' }, 200, '11: 11:TPESVCFAIL (last error 11)', 'TPESVCFAIL', false],
    [{ ...endurox, errors: 'http' }, 504, '', 'TPETIME', true],
    [salt, 451, '', 'TPENOENT', false],
    [salt, 200, '<html></html>', 'TPEOTYPE', true],
    [salt, 500, JSON.stringify(transfer), 'TPESVCERR', true],
    [salt, 500, '{"STATLIN":"No funds"}', 'TPESVCFAIL', false],
    [{ ...salt, statuses: { 500: 'TPESVCFAIL' } }, 500, '', 'TPESVCFAIL', false],
  ]) {
    const error = await failureOf(call(t, settings, 'TRANSFER', transfer, status, body));
    assert.deepEqual([error.name, error.outcomeUnknown], expected, `${status} ${body}`);
  }
});

test('a failed service still gives its reply, reason and code', async (t) => {
  const settings = { ...endurox, applicationCodeField: 'RC' };
  const body = '{"STATLIN":"No funds","RC":7,"error_code":11,"error_message":"11:TPESVCFAIL"}';
  const { message, output, code } = await failureOf(
    call(t, settings, 'TRANSFER', transfer, 200, body),
  );
  assert.deepEqual([message, output, code], ['No funds', { STATLIN: 'No funds' }, 7]);
});
