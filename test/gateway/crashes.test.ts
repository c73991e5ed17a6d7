import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JoltSession } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { serveJolt } from '../support/jolt-process.js';
import { relayFor } from '../support/relay.js';
import { assertAppliedOnce, balances, transferStorm } from '../support/transfer-storm.js';

test('transfers under cut connections and SIGKILL are each applied exactly once', async (t) => {
  const args = ['serve', '--demo'];
  let gateway = await serveJolt({ args });
  const relay = await relayFor(t, gateway);
  const auditor = new JoltSession({ url: gateway.url });
  const sessions = Array.from({ length: 8 }, () => new JoltSession({ url: relay.url }));
  t.after(() =>
    Promise.all([auditor, ...sessions].map((s) => s.logoff())).then(() => gateway.stop()),
  );
  const before = await balances(auditor);

  const { ledger, errors, finished } = transferStorm(sessions, 100);
  for (let round = 1; round <= 12; round++) {
    await eventually(() => assert.ok(ledger.length >= round * 50));
    // The gateway goes on working, and committing, for clients that will never hear of it.
    relay.loseReplies();
    await balances(auditor);
    if (round % 4 === 0) {
      await gateway.stop('SIGKILL');
      gateway = await serveJolt({ args, port: gateway.port, data: gateway.data });
    } else relay.cut();
  }
  await finished;

  assert.equal(ledger.length, 800);
  assert.ok(
    errors.some(({ name }) => name === 'TPEABORT'),
    'No transaction was interrupted.',
  );
  assertAppliedOnce(before, await balances(auditor), ledger);
});
