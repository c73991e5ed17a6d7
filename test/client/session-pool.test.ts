import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { JoltSessionPool } from '../../src/client/node.js';
import { eventually } from '../support/eventually.js';
import { cents, gatewayFor, rejection } from '../support/gateway.js';
import { relayFor } from '../support/relay.js';

function poolFor(t, options) {
  const pool = new JoltSessionPool(options);
  t.after(() => pool.close());
  return pool;
}

const payment = { ACCOUNT_ID: 10000, SAMOUNT: '1' };
const balance = async (gateway) =>
  cents((await gateway.post('INQUIRY', { ACCOUNT_ID: 10000 })).body.output.SBALANCE);
const inquire = (pool, options) => pool.call('INQUIRY', { ACCOUNT_ID: 10000 }, options);

/** Keeps one session busy with a deposit until `finish` is called. */
async function occupy(pool) {
  let finish, done;
  await new Promise((started, failed) => {
    done = pool.transaction(async (transaction) => {
      await transaction.call('DEPOSIT', payment);
      await new Promise((resolve) => started((finish = resolve)));
    });
    done.catch(failed);
  });
  return () => (finish(), done);
}

test('a pool grows to max under load, and shrinks back to min', async (t) => {
  const gateway = await gatewayFor(t);
  const pool = poolFor(t, { url: gateway.url, min: 2, max: 4, idleTimeout: 50 });
  const start = await balance(gateway);
  assert.deepEqual(pool.status, { sessions: 2, busy: 0, waiting: 0 });
  const deposits = Array.from({ length: 30 }, () => pool.call('DEPOSIT', payment));
  assert.deepEqual(pool.status, { sessions: 4, busy: 4, waiting: 26 });
  await Promise.all(deposits);
  assert.equal(await balance(gateway), start + 3000);
  await eventually(() => assert.deepEqual(pool.status, { sessions: 2, busy: 0, waiting: 0 }));
});

test('a pool is found by name until it is closed', async (t) => {
  const { url } = await gatewayFor(t);
  const pool = poolFor(t, { url, name: 'bank' });
  assert.equal(JoltSessionPool.named('bank'), pool);
  assert.throws(() => JoltSessionPool.named('banc'), /Did you mean bank\?/);
  assert.throws(() => new JoltSessionPool({ url, name: 'bank' }), /open already/);
  await pool.close();
  assert.throws(() => JoltSessionPool.named('bank'), { name: 'TPENOENT' });
  const successor = poolFor(t, { url, name: 'bank' });
  await pool.close();
  assert.equal(JoltSessionPool.named('bank'), successor);
});

test('senseless options are refused by name', () => {
  const url = 'http://127.0.0.1:1';
  for (const [options, message] of [
    [{ url, min: 3, max: 2 }, /max must be a whole number from 3/],
    [{ url, min: -1 }, /min must/],
    [{ url, waitTimeout: Infinity }, /waitTimeout must/],
    [{}, /needs the url/],
  ]) {
    assert.throws(() => new JoltSessionPool(options), message);
  }
});

test('waiting is bounded in time and number, and can be aborted', async (t) => {
  const { url } = await gatewayFor(t);
  const pool = poolFor(t, { url, name: 'small', max: 1, maxWaiting: 2, waitTimeout: 50 });
  const finish = await occupy(pool);
  const controller = new AbortController();
  const calls = [inquire(pool), inquire(pool, { signal: controller.signal }), inquire(pool)];
  controller.abort();
  const [late, aborted, surplus] = await Promise.all(calls.map(rejection));
  assert.equal(late.name, 'TPEBLOCK');
  assert.match(late.message, /"small" has no free session \(max is 1\).*within 0.05 s/);
  assert.equal(aborted.name, 'AbortError');
  assert.match(surplus.message, /queue is full/);
  await finish();
  assert.deepEqual(pool.status, { sessions: 1, busy: 0, waiting: 0 });
});

test('a transaction commits once, and however it fails its session comes back clean', async (t) => {
  const gateway = await gatewayFor(t);
  const relay = await relayFor(t, gateway);
  const pool = poolFor(t, { url: relay.url, max: 1 });
  const start = await balance(gateway);
  let kept;
  const depositThen = (next, options) =>
    pool.transaction(async (transaction) => {
      await (kept = transaction).call('DEPOSIT', payment);
      return next(transaction);
    }, options);

  await assert.rejects(
    depositThen(() => assert.fail('Second thoughts')),
    /Second thoughts/,
  );
  await assert.rejects(
    depositThen(() => new Promise(() => {}), { timeout: 500 }),
    /more than 0.5 s/,
  );
  const swallow = (transaction) => transaction.call('DEPOSIT', {}).catch(() => {});
  await assert.rejects(depositThen(swallow), { name: 'TPEABORT' });
  const cut = (transaction) => (relay.cut(), transaction.call('DEPOSIT', payment));
  await assert.rejects(depositThen(cut), { name: 'TPEABORT' });
  await assert.rejects(kept.call('DEPOSIT', payment), /transaction has ended/);
  assert.equal(await balance(gateway), start);

  assert.equal(await depositThen(() => 'done', { id: 'once' }), 'done');
  await depositThen(() => 'again', { id: 'once' });
  assert.equal(await balance(gateway), start + 100);
});

test('closing refuses those who wait, and lets running work commit', async (t) => {
  const gateway = await gatewayFor(t);
  const pool = poolFor(t, { url: gateway.url, max: 1 });
  const start = await balance(gateway);
  const finish = await occupy(pool);
  const waiting = rejection(inquire(pool));
  const closing = pool.close();
  assert.match((await waiting).message, /pool is closed/);
  await assert.rejects(inquire(pool), /pool is closed/);
  assert.equal(await Promise.race([closing, sleep(20, 'running')]), 'running');
  await Promise.all([finish(), closing]);
  assert.equal(await balance(gateway), start + 100);
  assert.equal(pool.status.sessions, 0);
});

test('a pool fails over, and returns when its primary does', async (t) => {
  const [primary, spare] = [await gatewayFor(t), await gatewayFor(t)];
  await spare.post('DEPOSIT', payment);
  const [atPrimary, atSpare] = [await balance(primary), await balance(spare)];
  const pool = poolFor(t, { url: primary.url, failoverUrl: spare.url, max: 1, maxAge: 300 });
  const seen = async () => cents((await inquire(pool)).SBALANCE);
  assert.equal(await seen(), atPrimary);
  await primary.stop();
  assert.equal(await seen(), atSpare);
  await gatewayFor(t, { data: primary.data, port: primary.port });
  await eventually(async () => assert.equal(await seen(), atPrimary));
});

test('a write whose reply is lost in a failover happens once', async (t) => {
  const gateway = await gatewayFor(t);
  const relay = await relayFor(t, gateway);
  const pool = poolFor(t, { url: relay.url, failoverUrl: gateway.url, max: 1 });
  const start = await balance(gateway);
  await pool.definition('DEPOSIT');
  relay.loseReplies();
  const deposit = pool.call('DEPOSIT', payment);
  await eventually(async () => assert.equal(await balance(gateway), start + 100));
  relay.close();
  assert.equal(cents((await deposit).SBALANCE), start + 100);
  assert.equal(await balance(gateway), start + 100);
});

test('sessions are spread over the primaries', async (t) => {
  const gateways = [await gatewayFor(t), await gatewayFor(t)];
  const start = await balance(gateways[0]);
  const pool = poolFor(t, { url: gateways.map(({ url }) => url), min: 2 });
  await Promise.all([pool.call('DEPOSIT', payment), pool.call('DEPOSIT', payment)]);
  assert.deepEqual(await Promise.all(gateways.map(balance)), [start + 100, start + 100]);
});

test('a pool made while its gateway is down works once it is up', async (t) => {
  const gateway = await gatewayFor(t);
  const start = await balance(gateway);
  await gateway.stop();
  const pool = poolFor(t, { url: gateway.url });
  await assert.rejects(inquire(pool), /Cannot reach the gateway/);
  await gatewayFor(t, { data: gateway.data, port: gateway.port });
  assert.equal(cents((await inquire(pool)).SBALANCE), start);
});
