import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { EventError, JoltUserEvent } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { gatewayFor, rejection, testGateway } from '../support/gateway.js';
import { rawSocket } from '../support/raw-socket.js';
import { relayFor } from '../support/relay.js';

let gateway, teller;
before(async () => {
  gateway = await testGateway({ eventRoles: { 'SECRET_.*': ['teller'] } });
  await gateway.withUsers((users) => users.add({ name: 'teller', roles: ['teller'] }, 'password'));
  teller = gateway.session({ userName: 'teller', userPassword: 'password' });
});
after(() => gateway.close());

async function listen(options, session = gateway.session()) {
  const heard = [];
  const subscription = await session.subscribe({
    onEvent: (event) => heard.push(event),
    ...options,
  });
  // A reply follows every event that was sent before it.
  const settled = () => session.call('TOUPPER').then(() => heard);
  const names = async () => (await settled()).map(({ eventName }) => eventName);
  return { session, subscription, settled, names };
}

const post = (NAME, more) => gateway.post('POST', { NAME, ...more });

test('the bank posts on deposits, withdrawals and new accounts, each under its name', async () => {
  const all = await listen({ eventName: 'BANK_.*' });
  const large = await listen({
    eventName: 'BANK_TLR_(DEPOSIT|WITHDRAWAL)',
    filter: 'AMOUNT >= 100',
  });
  const partial = await listen({ eventName: 'BANK' });
  await teller.call('DEPOSIT', { ACCOUNT_ID: 10000, SAMOUNT: '100' });
  await teller.call('WITHDRAWAL', { ACCOUNT_ID: 10000, SAMOUNT: '99.99' });
  await teller.call('OPEN_ACCT', { BRANCH_ID: 1, ACCT_TYPE: 'C', SAMOUNT: '500' });
  assert.deepEqual(await all.names(), [
    'BANK_TLR_DEPOSIT',
    'BANK_TLR_WITHDRAWAL',
    'BANK_CTR_OPENACCT',
  ]);
  const summary = ({ output }) => [output.ACCOUNT_ID, output.SAMOUNT];
  assert.deepEqual((await large.settled()).map(summary), [[10000, '$100.00']]);
  assert.deepEqual(await partial.names(), []);
});

test('an event is delivered on commit only, and once for a repeated write', async () => {
  const { names } = await listen({ eventName: 'T_.*|BANK_.*' });
  for (const end of ['rollback', 'commit']) {
    const transaction = await teller.beginTransaction();
    await teller.call('POST', { NAME: `T_${end}` }, { transaction });
    assert.deepEqual(await names(), []);
    await transaction[end]();
  }
  await rejection(teller.call('TRANSFER', { ACCOUNT_ID: [10000, 1], SAMOUNT: '1' }));
  for (let copy = 0; copy < 2; copy++)
    await teller.call('POST', { NAME: 'T_once' }, { id: 'once' });
  assert.deepEqual(await names(), ['T_commit', 'T_once']);
});

test('notify reaches its caller alone, and broadcast its audience', async () => {
  const unsolicited = { unsolicited: true };
  const impostor = await listen(unsolicited, gateway.session({ userName: 'teller' }));
  const [own, solicited] = [await listen(unsolicited, teller), await listen({})];
  await teller.call('POST', { NAME: 'NOTIFIED', HOW: 'notify' });
  await post('OVER_HTTP', { HOW: 'notify' });
  await post('ALL', { HOW: 'broadcast' });
  await post('USER', { HOW: 'broadcast', TO: '{"user":"teller"}' });
  await post('ROLE', { HOW: 'broadcast', TO: '{"role":"teller"}' });
  await post('NOBODY', { HOW: 'broadcast', TO: '{"user":null}' });
  await post('POSTED');
  assert.deepEqual(await own.names(), ['NOTIFIED', 'ALL', 'USER', 'ROLE']);
  assert.deepEqual(await impostor.names(), ['ALL']);
  assert.deepEqual(await solicited.names(), ['POSTED']);
});

test('an event with roles reaches only those who have one', async () => {
  const [guest, allowed] = [await listen({}), await listen({}, teller)];
  await post('SECRET_RATE');
  assert.deepEqual([await guest.names(), await allowed.names()], [[], ['SECRET_RATE']]);
});

test("a foreign page hears the demo's events and no others", async () => {
  const { socket, ask, frames } = await rawSocket(gateway, { origin: 'https://elsewhere.example' });
  await ask('logon');
  await ask('subscribe', { id: 1, eventName: '.*' });
  await post('PRIVATE');
  await teller.call('DEPOSIT', { ACCOUNT_ID: 10000, SAMOUNT: '1' });
  await ask('ping');
  socket.close();
  assert.deepEqual(
    frames.flatMap(({ params }) => params?.eventName ?? []),
    ['BANK_TLR_DEPOSIT'],
  );
});

test('unsubscribing stops deliveries, and says how many it ended', async () => {
  const { session, subscription, names } = await listen({});
  assert.ok(subscription instanceof JoltUserEvent);
  await subscription.unsubscribe();
  const others = [await listen({}, session), await listen({}, session)];
  assert.equal(await session.unsubscribeAll(), 2);
  await post('UNHEARD');
  assert.deepEqual(
    [subscription.isActive, await names(), await others[0].names()],
    [false, [], []],
  );
});

test('a subscription returns by itself after a break, and is told of the gap', async (t) => {
  const relay = await relayFor(t, gateway);
  let gaps = 0;
  const { names } = await listen({ onGap: () => gaps++ }, gateway.session(relay));
  relay.cut();
  await eventually(() => assert.equal(gaps, 1));
  await post('AFTER');
  assert.deepEqual(await names(), ['AFTER']);
});

test('a bad subscription, or one too many, is refused with its cause', async (t) => {
  const session = (await gatewayFor(t, { limits: { subscriptions: 1 } })).session();
  const error = await rejection(listen({ eventName: '*' }, session));
  assert.ok(error instanceof EventError);
  assert.match(error.message, /"\*" is not a regular expression/);
  await listen({}, session);
  await assert.rejects(listen({}, session), { name: 'TPELIMIT' });
});

test('a subscriber that does not read is told and dropped, and others are not', async (t) => {
  const small = await gatewayFor(t, { limits: { eventBacklogBytes: 1_000_000 } });
  const healthy = await listen({}, small.session());
  const { socket, ask, frames } = await rawSocket(small);
  await ask('logon');
  await ask('subscribe', { id: 7, eventName: '.*' });
  socket.pause();
  const event = { NAME: 'BIG', JSON: JSON.stringify({ TEXT: 'x'.repeat(500_000) }) };
  for (let sent = 0; sent < 60; sent++) await healthy.session.call('POST', event);
  socket.resume();
  await ask('ping');
  socket.close();
  assert.ok(frames.filter(({ method }) => method === 'event').length < 40);
  const { method, params } = frames.at(-2);
  assert.deepEqual([method, params.ids, params.error.name], ['dropped', [7], 'TPELIMIT']);
  assert.equal((await healthy.names()).length, 60);
});
