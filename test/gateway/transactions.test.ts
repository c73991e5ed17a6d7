import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { TransactionError } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { gatewayFor, notesOf, rejection, testGateway } from '../support/gateway.js';
import { rawSocket } from '../support/raw-socket.js';
import { relayFor } from '../support/relay.js';

let gateway;
before(async () => (gateway = await testGateway()));
after(() => gateway.close());

async function begun(TEXT, { session = gateway.session(), ...options } = {}) {
  const transaction = await session.beginTransaction(options);
  const call = (name, input, more) => session.call(name, input, { transaction, ...more });
  await call('SLOW_WRITE', { TEXT });
  return { session, transaction, call };
}

/** Waits for the writer, so whatever held it has let go. */
const assertUndone = async (TEXT) => {
  assert.equal((await gateway.post('SLOW_WRITE', { TEXT: 'after' })).status, 200);
  assert.equal(await notesOf(gateway, TEXT), 0);
};

test('a transaction sees its own work, and others see it only once committed', async () => {
  const { session, transaction, call } = await begun('kept');
  assert.deepEqual(await call('NOTES', { TEXT: 'kept' }), { COUNT: 1 });
  assert.deepEqual(await session.call('NOTES', { TEXT: 'kept' }), { COUNT: 0 });
  await transaction.commit();
  assert.equal(await notesOf(gateway, 'kept'), 1);
  assert.equal(session.transaction, undefined);
  await assert.rejects(call('SLOW_WRITE', {}), { name: 'TPEPROTO' });
});

test('rollback undoes it', async () => {
  await (await begun('rolled back')).transaction.rollback();
  await assertUndone('rolled back');
});

test('after a failed call it can only abort', async () => {
  const { transaction, call } = await begun('doomed');
  await assert.rejects(call('MISBEHAVE', { HOW: 'fail' }), { name: 'TPESVCFAIL' });
  await assert.rejects(call('SLOW_WRITE', { TEXT: 'doomed' }), { name: 'TPEABORT' });
  const error = await rejection(transaction.commit());
  assert.ok(error instanceof TransactionError);
  assert.deepEqual(
    [error.errno, error.message],
    [1, 'The transaction was rolled back: one of its calls failed.'],
  );
  await assertUndone('doomed');
});

test('a call that was refused before it ran dooms it too, in the library and on the wire', async () => {
  const { transaction, call } = await begun('half');
  await assert.rejects(call('INQUIRY', { ACCOUNT_ID: 'x' }), { name: 'TPEINVAL' });
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
  const { ask, socket } = await rawSocket(gateway);
  await ask('logon');
  await ask('begin', { id: 'raw', seconds: 5 });
  await ask('call', { service: 'SLOW_WRITE', input: { TEXT: 'half' }, transaction: 'raw' });
  await ask('call', { service: 'ABSENT', transaction: 'raw' });
  assert.equal((await ask('commit', { id: 'raw' })).error.data.error.name, 'TPEABORT');
  socket.close();
  await assertUndone('half');
});

test('a transaction that is repeated under its id happens once', async () => {
  for (let copy = 0; copy < 2; copy++)
    await (await begun('repeated', { id: 'mine' })).transaction.commit();
  assert.equal(await notesOf(gateway, 'repeated'), 1);
});

test('a call cannot slip out of a transaction through a mistake in its options', async () => {
  const { session, transaction, call } = await begun('slip');
  await assert.rejects(
    session.call('SLOW_WRITE', { TEXT: 'slip' }, transaction),
    /as { transaction }/,
  );
  await assert.rejects(call('SLOW_WRITE', {}, { id: 'x' }), /give the id to beginTransaction/);
  await transaction.rollback();
  await assertUndone('slip');
});

test('inner calls made at once take turns, so the same money is not spent twice', async () => {
  const session = gateway.session();
  const { SBALANCE } = await session.call('INQUIRY', { ACCOUNT_ID: 10500 });
  await assert.rejects(
    session.call('MISBEHAVE', { HOW: 'withdraw twice', TEXT: SBALANCE }),
    /Insufficient funds/,
  );
});

test('an event posted in a savepoint that is rolled back is not delivered', async () => {
  const session = gateway.session();
  const heard = [];
  await session.subscribe({ onEvent: ({ eventName }) => heard.push(eventName) });
  await session.call('MISBEHAVE', { HOW: 'undo a post' });
  await session.logoff();
  assert.deepEqual(heard, ['KEPT']);
});

test('a commit waits for calls that nobody waited for', async () => {
  const { transaction, call } = await begun('hasty');
  const failing = rejection(call('MISBEHAVE', { HOW: 'fail' }));
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
  await failing;
  await assertUndone('hasty');
});

test('it is rolled back on timeout, even in the middle of a call', async () => {
  const { transaction, call } = await begun('late', { timeout: 1000 });
  await assert.rejects(call('SLOW_WRITE', { TEXT: 'late', GATE: 'never' }), { name: 'TPETIME' });
  await assertUndone('late');
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
});

test('it cannot commit a call whose caller gave up on it', async () => {
  const { transaction, call } = await begun('given up');
  const input = { TEXT: 'given up', GATE: 'given up' };
  await assert.rejects(call('SLOW_WRITE', input, { timeout: 20 }), { name: 'TPETIME' });
  await gateway.post('OPEN_GATE', { GATE: 'given up' });
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
  await assertUndone('given up');
});

test('it is rolled back on disconnect, and its later calls do not run outside it', async (t) => {
  const relay = await relayFor(t, gateway);
  const { session, transaction, call } = await begun('cut', { session: gateway.session(relay) });
  relay.cut();
  await assertUndone('cut');
  await session.call('TOUPPER');
  await assert.rejects(call('SLOW_WRITE', { TEXT: 'cut' }), /its connection was lost/);
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
  await assertUndone('cut');
});

test('a commit whose answer was lost is found to have happened', async (t) => {
  const relay = await relayFor(t, gateway);
  const { transaction } = await begun('unheard', { session: gateway.session(relay) });
  relay.loseReplies();
  const committing = transaction.commit();
  await eventually(async () => assert.equal(await notesOf(gateway, 'unheard'), 1));
  relay.cut();
  await committing;
});

test('a commit that never arrived is found not to have, and frees the database', async (t) => {
  const relay = await relayFor(t, gateway);
  const session = gateway.session({ url: relay.url, heartbeat: 200 });
  const { transaction } = await begun('unsent', { session, timeout: 0 });
  relay.pullCable();
  await assert.rejects(transaction.commit(), { name: 'TPEABORT', outcomeUnknown: false });
  await assertUndone('unsent');
});

test('an outside back end refuses to join, whether called directly or by a service', async () => {
  const { session, transaction, call } = await begun('outside');
  await assert.rejects(call('SEND_OUTSIDE', { TEXT: 'joined' }), { name: 'TPETRAN', errno: 14 });
  await transaction.rollback();
  await assert.rejects(session.call('MISBEHAVE', { HOW: 'call outside' }), { name: 'TPETRAN' });
  assert.deepEqual(await session.call('SENT_OUTSIDE', { TEXT: 'joined' }), { COUNT: 0 });
});

for (const [HOW, name] of [
  ['ignore a failure', 'TPEABORT'],
  ['not wait', 'TPEABORT'],
  ['call itself', 'TPESVCERR'],
]) {
  test(`a service that would ${HOW} changes nothing`, async () => {
    await assert.rejects(gateway.session().call('MISBEHAVE', { HOW, TEXT: HOW }), { name });
    await assertUndone(HOW);
  });
}

test('there is one to a session, a limit for the gateway, and a longest timeout', async (t) => {
  const small = await gatewayFor(t, { limits: { openTransactions: 1 } });
  const [first, second] = [small.session(), small.session()];
  await assert.rejects(first.beginTransaction({ timeout: 301_000 }), /300 s at most/);
  const transaction = await first.beginTransaction();
  await assert.rejects(first.beginTransaction(), { name: 'TPEPROTO' });
  await assert.rejects(second.beginTransaction(), /limit of 1 transactions/);
  await assert.rejects(second.call('TOUPPER', {}, { transaction }), /another session/);
  await transaction.rollback();
  await (await second.beginTransaction()).commit();
});
