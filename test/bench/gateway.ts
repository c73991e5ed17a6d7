// What one gateway carries: npm run bench -- gateway
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { JoltSession } from '../../src/client/node.js';
import { serveJolt } from '../support/jolt-process.js';
import { startPostgres } from '../support/postgres.js';
import { seededRandom } from '../support/transfer-storm.js';

const seconds = 4;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function metric(gateway, name) {
  const text = await (await fetch(`${gateway.url}/metrics`)).text();
  return Number(new RegExp(`^${name} (.+)$`, 'm').exec(text)[1]);
}

/** Sixteen sessions, each making one call after another. The first second only warms up. */
async function throughput(gateway, label, call) {
  const sessions = Array.from({ length: 16 }, () => new JoltSession({ url: gateway.url }));
  let [count, isOver] = [0, false];
  const running = sessions.map(async (session, index) => {
    for (const random = seededRandom(index + 1); !isOver; count++) await call(session, random);
    await session.logoff();
  });
  await sleep(1000);
  const [before, cpuBefore] = [count, await metric(gateway, 'process_cpu_seconds_total')];
  await sleep(seconds * 1000);
  const [calls, cpu] = [
    count - before,
    (await metric(gateway, 'process_cpu_seconds_total')) - cpuBefore,
  ];
  isOver = true;
  await Promise.all(running);
  console.log(
    `${label}: ${Math.round(calls / seconds)} a second, ${((cpu * 1000) / calls).toFixed(2)} ms of the gateway's CPU each`,
  );
}

function transfer(session, random) {
  const from = random(1000);
  const ACCOUNT_ID = [10_000 + from, 10_000 + ((from + 1 + random(999)) % 1000)];
  return session.call('TRANSFER', { ACCOUNT_ID, SAMOUNT: '0.01' });
}

async function subscribers(gateway) {
  const sessions = [];
  const teller = new JoltSession({ url: gateway.url });
  let onEvent;
  let earlier;
  for (const count of [1000, 10_000]) {
    while (sessions.length < count) {
      const batch = Array.from({ length: 100 }, () => new JoltSession({ url: gateway.url }));
      await Promise.all(
        batch.map((session) =>
          session.subscribe({ eventName: 'BANK_.*', onEvent: () => onEvent() }),
        ),
      );
      sessions.push(...batch);
    }
    const bytes = await metric(gateway, 'process_resident_memory_bytes');
    const times = [];
    for (let round = 0; round < 5; round++) {
      let left = count;
      const heard = new Promise((resolve) => (onEvent = () => --left || resolve()));
      const started = performance.now();
      await Promise.all([heard, teller.call('DEPOSIT', { ACCOUNT_ID: 10_000, SAMOUNT: '1' })]);
      times.push(performance.now() - started);
    }
    const growth = earlier
      ? `, ${((bytes - earlier) / 9000 / 1000).toFixed(1)} kB for each further one`
      : '';
    console.log(
      `${count} subscribers: an event reaches all in ${Math.round(median(times))} ms; ${Math.round(bytes / 1e6)} MB${growth}`,
    );
    earlier = bytes;
  }
  await Promise.all([teller, ...sessions].map((session) => session.logoff()));
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
const postgres = await startPostgres({ fsync: 'on' });
for (const [name, flags] of [
  ['SQLite', []],
  ['PostgreSQL', ['--database', postgres.url]],
]) {
  const gateway = await serveJolt({ args: ['serve', '--demo', ...flags] });
  try {
    await throughput(gateway, `${name}, inquiries`, (session, random) =>
      session.call('INQUIRY', { ACCOUNT_ID: 10_000 + random(1000) }),
    );
    await throughput(gateway, `${name}, durable transfers`, transfer);
  } finally {
    await gateway.stop();
  }
}
const gateway = await serveJolt({ args: ['serve', '--demo', '--database', postgres.url] });
await subscribers(gateway).finally(() => gateway.stop());
await postgres.stop();
