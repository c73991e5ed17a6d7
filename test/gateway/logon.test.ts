import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SessionError } from '../../src/client/node.js';
import { readContent } from '../../src/gateway/backup/copy.js';
import { eventually } from '../support/eventually.js';
import { gatewayFor, rejection, testGateway } from '../support/gateway.js';
import { lab } from '../support/lab.js';
import { rawSocket } from '../support/raw-socket.js';

const teller = { userName: 'teller', userPassword: 'pässword one' };
const who = async (session) => JSON.parse((await session.call('WHO')).TEXT);

async function withTeller(t, options) {
  const gateway = await gatewayFor(t, { packages: [lab], authLevel: 'user', ...options });
  await gateway.withUsers((users) =>
    users.add({ name: 'teller', roles: ['teller'] }, teller.userPassword),
  );
  return gateway;
}

test('each level is discoverable before logon, and asks for just what it needs', async (t) => {
  for (const [options, needs, enough] of [
    [{ authLevel: 'none' }, ['none', false], {}],
    [
      { authLevel: undefined, appPassword: 'shared' },
      ['application', true],
      { appPassword: 'shared' },
    ],
    [{}, ['user', false], teller],
    [{ appPassword: 'shared' }, ['user', true], { ...teller, appPassword: 'shared' }],
  ]) {
    const session = (await withTeller(t, options)).session();
    assert.deepEqual(Object.values(await session.logonNeeds()), needs);
    if (needs[0] !== 'none')
      await assert.rejects(session.logon(), /This gateway needs a logon with/);
    await session.logon(enough);
    assert.equal((await who(session)).authenticated, needs[0] === 'user');
  }
});

test('a failed logon does not say which part was wrong', async (t) => {
  const gateway = await withTeller(t, { appPassword: 'shared' });
  const right = { ...teller, appPassword: 'shared' };
  const messages = new Set();
  for (const part of Object.keys(right)) {
    const error = await rejection(gateway.session({ ...right, [part]: 'wrong' }).logon());
    assert.ok(error instanceof SessionError);
    messages.add(`${error.name} ${error.message}`);
  }
  assert.deepEqual(
    [...messages],
    ['TPEPERM The logon failed. Check what you entered, and try again.'],
  );
});

test('guesses are limited, also when sent at once and across a restart', async (t) => {
  const gateway = await withTeller(t);
  const guess = (_, index) =>
    rejection(gateway.session({ ...teller, userPassword: `guess ${index}` }).logon());
  const errors = await Promise.all(Array.from({ length: 12 }, guess));
  assert.equal(errors.filter(({ name }) => name === 'TPEPERM').length, 5);
  await gateway.close();
  const restarted = await gatewayFor(t, { authLevel: 'user', data: gateway.data });
  const response = await fetch(`${restarted.url}/jolt/logon`, {
    method: 'POST',
    body: JSON.stringify(teller),
  });
  assert.equal(response.status, 429);
  assert.match((await response.json()).error.message, /Try again in 5 minutes/);
});

test('a logon does not wait for an open transaction', async (t) => {
  const gateway = await withTeller(t);
  const session = gateway.session(teller);
  const transaction = await session.beginTransaction({ timeout: 0 });
  await session.call('SLOW_WRITE', {}, { transaction });
  assert.equal((await who(gateway.session(teller))).name, 'teller');
});

test('a token works until logoff, and neither it nor a password is stored or logged', async (t) => {
  const gateway = await withTeller(t, { logLevel: 'debug' });
  await rejection(
    gateway.session({ userName: teller.userPassword, userPassword: 'swapped' }).logon(),
  );
  const logon = await fetch(`${gateway.url}/jolt/logon`, {
    method: 'POST',
    body: JSON.stringify(teller),
  });
  const { token } = await logon.json();
  const headers = { authorization: `Bearer ${token}` };
  assert.equal((await gateway.post('TELLERS_ONLY', {}, headers)).status, 200);
  const stored = readdirSync(gateway.data).map((name) =>
    readFileSync(join(gateway.data, name), 'utf8'),
  );
  for await (const piece of readContent(gateway)) stored.push(JSON.stringify(piece));
  const everything = [...stored, ...gateway.logLines].join();
  assert.deepEqual(
    [token, teller.userPassword].filter((secret) => everything.includes(secret)),
    [],
  );
  await fetch(`${gateway.url}/jolt/logoff`, { method: 'POST', headers });
  assert.equal((await gateway.post('TELLERS_ONLY', {}, headers)).status, 401);
});

test('removing a user ends their open session and its subscriptions', async (t) => {
  const gateway = await withTeller(t, { limits: { heartbeatSeconds: 0.5 } });
  const session = gateway.session(teller);
  let ending;
  await session.subscribe({ onEvent() {}, onError: (error) => (ending = error) });
  await gateway.withUsers((users) => users.remove('teller'));
  await eventually(() => assert.deepEqual([session.loggedOn, ending?.name], [false, 'TPEPERM']));
});

test('credentials given to logon are forgotten at logoff', async (t) => {
  const session = (await withTeller(t)).session();
  await session.logon(teller);
  assert.deepEqual(session.user, { name: 'teller', roles: ['teller'] });
  await session.logoff();
  await assert.rejects(who(session), { name: 'TPEPERM' });
});

test('a socket from a refused origin is closed with a reason that names --allow-origin', async (t) => {
  const { closed } = await rawSocket(await withTeller(t), { origin: 'https://elsewhere.example' });
  assert.deepEqual(await closed, [
    4403,
    'Start the gateway with --allow-origin https://elsewhere.example to admit this page.',
  ]);
});

test("an administrator's token that no header could carry is refused at the start", async () => {
  for (const adminToken of ['too-short', 'a token with spaces in it', 'ein-langer-schlüssel']) {
    await assert.rejects(testGateway({ adminToken }), /16 characters or more: ASCII/);
  }
});
