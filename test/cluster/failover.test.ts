import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JoltSession } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { rejection } from '../support/gateway.js';
import { serveJolt } from '../support/jolt-process.js';
import { startPostgres } from '../support/postgres.js';
import { assertAppliedOnce, balances, transferStorm } from '../support/transfer-storm.js';

test('clients outlast the death of a gateway and a restart of PostgreSQL', async (t) => {
  const postgres = await startPostgres();
  const args = ['serve', '--demo', '--database', postgres.url];
  const [doomed, survivor] = await Promise.all([serveJolt({ args }), serveJolt({ args })]);
  const sessions = [];
  const sessionAt = (...gateways) => {
    sessions.push(new JoltSession({ url: gateways.map(({ url }) => url) }));
    return sessions.at(-1);
  };
  t.after(async () => {
    await Promise.all(sessions.map((session) => session.logoff()));
    await Promise.all([doomed.stop(), survivor.stop()]);
    await postgres.stop();
  });
  const orders = [
    [doomed, survivor],
    [survivor, doomed],
  ];
  const auditor = sessionAt(survivor);
  const before = await balances(auditor);

  const [moved, stayed] = await Promise.all(
    orders.map(async (order) => {
      const heard = [];
      await sessionAt(...order).subscribe({
        eventName: 'BANK_TLR_DEPOSIT',
        onEvent: ({ output }) => heard.push(JSON.stringify(output)),
        onGap: () => heard.push('gap'),
      });
      return heard;
    }),
  );
  const gapsIn = (heard) => heard.filter((each) => each === 'gap').length;

  /** Opens a transaction with a withdrawal in it, has `disaster` strike, and tries to commit. */
  async function interrupt(order, disaster) {
    const session = sessionAt(...order);
    const { SBALANCE } = await auditor.call('INQUIRY', { ACCOUNT_ID: 10900 });
    const transaction = await session.beginTransaction();
    await session.call('WITHDRAWAL', { ACCOUNT_ID: 10900, SAMOUNT: '1' }, { transaction });
    await disaster();
    const { name, outcomeUnknown } = await rejection(transaction.commit());
    assert.deepEqual({ name, outcomeUnknown }, { name: 'TPEABORT', outcomeUnknown: false });
    assert.equal((await session.call('INQUIRY', { ACCOUNT_ID: 10900 })).SBALANCE, SBALANCE);
  }

  const tellers = Array.from({ length: 6 }, (_, index) => sessionAt(...orders[index % 2]));
  const { ledger, finished } = transferStorm(tellers, 60);
  await eventually(() => assert.ok(ledger.length >= 40));
  await interrupt(orders[0], () => doomed.stop('SIGKILL'));
  await eventually(() => assert.deepEqual([moved, stayed].map(gapsIn), [1, 0]));
  const sofar = ledger.length;
  await eventually(() => assert.ok(ledger.length >= sofar + 20));
  assert.ok(ledger.length < 360, 'The transfers ended before the restart.');
  await interrupt(orders[1], () => postgres.restart());
  await finished;

  assert.equal(ledger.length, 360);
  assertAppliedOnce(before, await balances(auditor), ledger);
  await eventually(() => assert.deepEqual([moved, stayed].map(gapsIn), [2, 1]));
  await auditor.call('DEPOSIT', { ACCOUNT_ID: 10901, SAMOUNT: '1' });
  await eventually(() => [moved, stayed].forEach((heard) => assert.match(heard.at(-1), /10901/)));
  assert.equal(new Set(stayed).size, stayed.length, 'An event came twice.');
  assert.ok(stayed.length <= ledger.length + 2, 'An event came of work that was undone.');
});
