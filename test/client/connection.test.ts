import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.js';
import { gatewayFor, notesOf, rejection } from '../support/gateway.js';
import { relayFor } from '../support/relay.js';

const upper = async (session) => (await session.call('TOUPPER', { STRING: 'a' })).STRING;
const metric = async ({ url }, name) =>
  Number(new RegExp(`^${name} (\\d+)`, 'm').exec(await (await fetch(`${url}/metrics`)).text())[1]);

test('a session fails over along its addresses, and names them when all are down', async (t) => {
  const [first, second] = [await gatewayFor(t), await gatewayFor(t)];
  const session = first.session({ url: `${first.url}, //127.0.0.1:${second.port}` });
  await session.call('SLOW_WRITE', { TEXT: 'first' });
  await first.stop();
  await session.call('SLOW_WRITE', { TEXT: 'second' });
  assert.deepEqual([await notesOf(second, 'first'), await notesOf(second, 'second')], [0, 1]);
  await second.stop();
  const error = await rejection(upper(session));
  assert.equal(
    error.message,
    `Cannot reach the gateway at ${first.url} or ${second.url}. Check that it is running.`,
  );
});

test('a retained session returns by itself when its gateway does', async (t) => {
  const gateway = await gatewayFor(t);
  const session = gateway.session();
  const states = [];
  session.addEventListener('change', () => states.push([session.loggedOn, session.connected]));
  await session.logon();
  await gateway.stop();
  await gatewayFor(t, { port: gateway.port, data: gateway.data });
  await eventually(() => assert.equal(states.length, 3));
  await session.logoff();
  assert.deepEqual(states, [
    [true, true],
    [true, false],
    [true, true],
    [false, false],
  ]);
});

test('in reconnect mode the connection drops when idle, but not during a transaction', async (t) => {
  const gateway = await gatewayFor(t);
  const [session, holder] = [
    gateway.session({ idleTimeout: 50 }),
    gateway.session({ idleTimeout: 10 }),
  ];
  const transaction = await holder.beginTransaction();
  let gaps = 0;
  await session.subscribe({ onEvent() {}, onGap: () => gaps++ });
  await eventually(async () => assert.equal(await metric(gateway, 'jolt_sessions'), 1));
  assert.deepEqual([session.loggedOn, session.connected, gaps], [true, false, 0]);
  assert.deepEqual([await upper(session), gaps], ['A', 1]);
  await transaction.commit();
});

test('heartbeats find a pulled cable at both ends', async (t) => {
  const gateway = await gatewayFor(t, { limits: { heartbeatSeconds: 0.5 } });
  const relay = await relayFor(t, gateway);
  const session = gateway.session({ url: relay.url, heartbeat: 300 });
  await session.beginTransaction({ timeout: 0 });
  relay.pullCable();
  assert.equal(await upper(session), 'A');
  await eventually(async () => assert.equal(await metric(gateway, 'jolt_transactions'), 0));
});

test('a timeout or a signal ends the wait, and the session goes on', async (t) => {
  const session = (await gatewayFor(t)).session();
  await session.definition('SLOW_READ');
  const slow = (options) => session.call('SLOW_READ', { GATE: 'patience' }, options);
  await assert.rejects(slow({ timeout: 20 }), {
    name: 'TPETIME',
    errno: 13,
    outcomeUnknown: false,
  });
  const controller = new AbortController();
  const aborted = slow({ signal: controller.signal, timeout: Infinity });
  await upper(session);
  controller.abort();
  await assert.rejects(aborted, { name: 'AbortError' });
  await session.call('OPEN_GATE', { GATE: 'patience' });
});

test('a write whose signal has aborted, or whose gateway is down, is known not to be sent', async (t) => {
  const gateway = await gatewayFor(t);
  const session = gateway.session();
  await session.definition('SLOW_WRITE');
  const write = (options) => session.call('SLOW_WRITE', { TEXT: 'unsent' }, options);
  await assert.rejects(write({ signal: AbortSignal.abort() }), { name: 'AbortError' });
  await upper(session);
  assert.equal(await notesOf(gateway, 'unsent'), 0);
  await gateway.stop();
  await eventually(() => assert.equal(session.connected, false));
  await assert.rejects(write(), { name: 'TPEIO', outcomeUnknown: false });
});
