import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request as httpRequest } from 'node:http';
import { json } from 'node:stream/consumers';
import { after, test } from 'node:test';
import { inputFrom } from '../../src/client/form-input.js';
import { JoltSessionPool, readFormPost } from '../../src/client/node.js';
import { cents, testGateway } from '../support/gateway.js';

const gateway = await testGateway();
const pool = new JoltSessionPool({ url: gateway.url });
const server = createServer(async (request, response) => {
  const answer = {};
  try {
    if (request.url === '/parsed') await request.toArray();
    const post = await readFormPost(request, {
      pool,
      services: ['INQUIRY', 'TRANSFER'],
      extras: ['note'],
      origins: ['https://shop.example'],
      maxBytes: 2048,
    });
    Object.assign(answer, { input: post.input, note: post.extras.get('note') });
    answer.output = await post.call();
  } catch (error) {
    answer.error = `${error.name}: ${error.message}`;
  }
  response.end(JSON.stringify(answer));
});
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;
after(async () => {
  server.close();
  server.closeAllConnections();
  await pool.close();
  await gateway.close();
});

const open = (headers, path = '/') =>
  httpRequest(url + path, {
    method: 'POST',
    agent: false,
    headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
  });
const answerTo = async (request) => json((await once(request, 'response'))[0]);
const post = (body, headers, path) => answerTo(open(headers, path).end(body));
const inquiry = 'SVCNAME=INQUIRY&ACCOUNT_ID=10000';
const transfer = 'SVCNAME=TRANSFER&ACCOUNT_ID_1=10001&ACCOUNT_ID_0=10000';
const balance = async () => cents((await post(inquiry)).output.SBALANCE);

test('one form posted many times is one write; a changed or new form is another', async () => {
  const start = await balance();
  const body = `${transfer}&SAMOUNT=1&JOLT_FORM_ID=a&note=caf%C3%A9+100%`;
  const answers = await Promise.all([post(body), post(body), post(body)]);
  assert.deepEqual(answers[0].input, { ACCOUNT_ID: ['10000', '10001'], SAMOUNT: '1' });
  assert.equal(answers[0].note, 'café 100%');
  assert.deepEqual(await post(body), answers[1]);
  assert.equal(await balance(), start - 100);
  await post(`${transfer}&SAMOUNT=2&JOLT_FORM_ID=a`);
  await post(`${transfer}&SAMOUNT=1&JOLT_FORM_ID=b`);
  assert.equal(await balance(), start - 400);
});

test('a bad post is refused with its cause, and changes nothing', async () => {
  const start = await balance();
  for (const [body, expected, headers, path] of [
    ['SVCNAME=WITHDRAWAL&ACCOUNT_ID=10000&SAMOUNT=1&JOLT_FORM_ID=c', /^TPEPERM.*"WITHDRAWAL"/],
    ['ACCOUNT_ID=10000', /no SVCNAME/],
    [`${inquiry}&SVCNAME=TRANSFER`, /SVCNAME more than once/],
    [`${transfer}&SAMOUNT=1&JOLT_FORM_ID=`, /needs a hidden JOLT_FORM_ID/],
    [`${transfer}&SAMOUNT=&JOLT_FORM_ID=c`, /^TPEINVAL: SAMOUNT: /],
    [`${transfer}&ACCOUNT_ID_99999999999=1&JOLT_FORM_ID=c`, /at most 2 values/],
    [`${inquiry}&ACCOUNT_ID_0=10001`, /gives this twice/],
    ['SVCNAME=INQUIRY&ACOUNT_ID_0=1', /Did you mean ACCOUNT_ID/],
    [`${inquiry}&__proto__=1`, /no input "__proto__"/],
    [`${inquiry}&note=caf%E9`, /not sent as UTF-8/],
    [inquiry, /not "multipart\/form-data"/, { 'content-type': 'multipart/form-data; boundary=x' }],
    [inquiry, /read already/, {}, '/parsed'],
  ]) {
    assert.match((await post(body, headers, path)).error, expected);
  }
  assert.equal(await balance(), start);
});

test('only the same origin and listed ones may post', async () => {
  for (const [headers, isAllowed] of [
    [{ origin: url }, true],
    [{ origin: 'https://public.example', 'sec-fetch-site': 'same-origin' }, true],
    [{ origin: 'https://shop.example', 'sec-fetch-site': 'cross-site' }, true],
    [{ origin: 'https://other.example' }, false],
    [{ origin: 'null' }, false],
    [{ 'sec-fetch-site': 'same-site' }, false],
  ]) {
    const { output, error } = await post(inquiry, headers);
    assert.match(output?.SBALANCE ?? error, isAllowed ? /^\$/ : /another site/);
  }
});

test('a body past the limit is refused before it ends', async () => {
  for (const [headers, start] of [
    [{ 'content-length': 1e9 }, 'x'],
    [{}, 'x'.repeat(2049)],
  ]) {
    const request = open(headers).on('error', () => {});
    request.write(start);
    assert.match((await answerTo(request)).error, /^TPELIMIT.*2 kB/);
    request.destroy();
  }
});

test('names, blanks and checkboxes find their places', () => {
  const param = (name, count, type = 'string', params) => ({
    name,
    count,
    type,
    params,
    access: 'in',
  });
  const params = [
    param('LINE', 0),
    param('LINE_0', 2),
    param('N', 0, 'integer'),
    param('OK', 1, 'boolean'),
    param('rows', 0, 'group', [param('city', 1)]),
  ];
  const read = (body) => inputFrom({ name: 'S', params }, [...new URLSearchParams(body)]);
  assert.deepEqual(read('LINE_0=a&LINE_0_1=b&LINE=c&LINE_1=007'), {
    LINE_0: ['a', 'b'],
    LINE: ['c', '007'],
  });
  assert.deepEqual(read('N=0&N=+&N=2&N=&LINE='), { N: ['0', null, '2'] });
  assert.deepEqual(read('OK=on&LINE=a%0D%0Ab'), { OK: true, LINE: ['a\nb'] });
  assert.deepEqual(read('rows.city_1=B&rows.city_0=A&rows.city_2='), {
    rows: [{ city: 'A' }, { city: 'B' }],
  });
  assert.throws(() => read('rows=x&rows.city=y'), /is a group/);
});
