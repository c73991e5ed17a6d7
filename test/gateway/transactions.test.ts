import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { TransactionError } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { gatewayFor, notesOf, rejection, testGateway } from '../support/gateway.js';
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
  assert.deepEqual([error.errno, error.message], [1, 'Nothing was changed: MISBEHAVE failed.']);
  await assertUndone('doomed');
});

test('a call that was refused before it ran does not doom it', async () => {
  const { transaction, call } = await begun('spared');
  await assert.rejects(call('ABSENT', {}), { name: 'TPENOENT' });
  await assert.rejects(call('INQUIRY', { ACCOUNT_ID: 'x' }), { name: 'TPEINVAL' });
  await transaction.commit();
  assert.equal(await notesOf(gateway, 'spared'), 1);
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
  await transaction.commit();
  await (await second.beginTransaction()).commit();
});
