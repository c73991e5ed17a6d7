import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../support/eventually.js';
import { gatewayFor, notesOf } from '../support/gateway.js';

for (const HOW of ['throw', 'reply wrongly']) {
  test(`a handler that would ${HOW} gives TPESVCERR, and a log line without values`, async (t) => {
    const gateway = await gatewayFor(t, { logLevel: 'debug' });
    const { status, body } = await gateway.post('MISBEHAVE', { HOW, TEXT: 'a private matter' });
    assert.deepEqual([status, body.error.name], [500, 'TPESVCERR']);
    const { requestId, service, fault } = gateway.logLines
      .map(JSON.parse)
      .find((line) => line.fault);
    assert.equal(
      body.error.message,
      `${service} broke. The gateway's log has the cause under request ${requestId}.`,
    );
    assert.match(fault.message, /^Tripped over \[value\]$|definition: COUNT$/);
    assert.ok(fault.stack.length > 0);
    assert.equal(await notesOf(gateway, 'a private matter'), 0);
    assert.doesNotMatch(gateway.logLines.join(), /private matter/);
  });
}

test('metrics count calls by service and outcome, and sessions', async (t) => {
  const gateway = await gatewayFor(t);
  await gateway.session().call('INQUIRY', { ACCOUNT_ID: 10000 });
  await gateway.post('INQUIRY', { ACCOUNT_ID: 1 });
  const lines = (await (await fetch(`${gateway.url}/metrics`)).text()).split('\n');
  for (const line of [
    'jolt_calls_total{service="INQUIRY",outcome="ok"} 1',
    'jolt_calls_total{service="INQUIRY",outcome="TPESVCFAIL"} 1',
    'jolt_call_duration_seconds_count 2',
    'jolt_sessions 1',
  ]) {
    assert.ok(lines.includes(line), line);
  }
});

test('stopping lets calls and transactions finish, and turns new work away', async (t) => {
  const gateway = await gatewayFor(t);
  const session = gateway.session();
  const transaction = await session.beginTransaction();
  await session.call('SLOW_WRITE', { TEXT: 'drained' }, { transaction });
  const reader = gateway.session();
  await reader.definition('SLOW_READ');
  const reading = reader.call('SLOW_READ', { TEXT: 'a', GATE: 'drain' });
  await reader.call('TOUPPER');

  const stopping = gateway.stop();
  assert.equal((await fetch(`${gateway.url}/healthz`)).status, 503);
  await assert.rejects(gateway.session().call('TOUPPER'), { name: 'TPEIO' });
  await session.call('OPEN_GATE', { GATE: 'drain' });
  await transaction.commit();
  assert.equal((await reading).TEXT, 'A');
  await stopping;
  assert.equal(await notesOf(await gatewayFor(t, { data: gateway.data }), 'drained'), 1);
});

test('stopping does not wait for ever, and rolls back what is left', async (t) => {
  const gateway = await gatewayFor(t, { limits: { drainSeconds: 0.1 } });
  const session = gateway.session();
  const transaction = await session.beginTransaction({ timeout: 0 });
  await session.call('SLOW_WRITE', { TEXT: 'evicted' }, { transaction });
  await gateway.stop();
  await eventually(() => assert.equal(session.connected, false));
  await assert.rejects(transaction.commit(), { name: 'TPEABORT' });
  assert.equal(await notesOf(await gatewayFor(t, { data: gateway.data }), 'evicted'), 0);
});
