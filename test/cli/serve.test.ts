import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jolt, launch, scratchDirectory, serveJolt } from '../support/jolt-process.js';

test('the start script passes its arguments to the studio with the demo', async (t) => {
  const args = ['scripts/start.js', '--port', '0', '--no-open', '--data', scratchDirectory()];
  const started = launch(process.execPath, args);
  t.after(() => started.stop());
  const { origin } = new URL(await started.ready);
  assert.match(await (await fetch(origin)).text(), /<jolt-designer/);
  assert.match(await (await fetch(`${origin}/jolt/repository`)).text(), /"INQUIRY"/);
});

test('serve has the elements but no designer, and ends cleanly on SIGTERM', async () => {
  const gateway = await serveJolt({ args: ['serve', '--demo'] });
  const statuses = [await fetch(gateway.url), await fetch(`${gateway.url}/jolt.js`)];
  assert.equal((await gateway.stop()).status, 0);
  assert.deepEqual(
    statuses.map(({ status }) => status),
    [404, 200],
  );
});

test('a busy port gets one clear line', async (t) => {
  const { port, stop } = await serveJolt();
  t.after(() => stop());
  const args = ['serve', '--port', String(port), '--data', scratchDirectory()];
  const { status, stderr } = await jolt(args).ended;
  const advice = 'Stop what is using it, or choose another with --port.';
  assert.deepEqual([status, stderr], [1, `jolt: Port ${port} is already in use. ${advice}\n`]);
});

for (const [args, cause] of [
  [['--port', 'eighty'], /A port is a number/],
  [['--config', 'absent.ts'], /no configuration file .*absent\.ts/],
  [['--allow-origin', 'example.com'], /"example.com" is not an origin/],
  [['--data', 'package.json'], /Cannot open the database/],
]) {
  test(`serve ${args.join(' ')} is refused with its cause`, async () => {
    const { status, stderr } = await jolt(['serve', ...args]).ended;
    assert.equal(status, 1);
    assert.match(stderr, cause);
  });
}

test("a handler's stray rejection is logged, and the gateway goes on", async () => {
  const { url, stop } = await serveJolt({
    args: ['serve', '--config', 'test/support/jolt.config.ts'],
  });
  await fetch(`${url}/jolt/services/MISBEHAVE`, {
    method: 'POST',
    body: '{"HOW":"leave a promise"}',
  });
  const health = await fetch(`${url}/healthz`);
  const { status, stderr } = await stop();
  assert.deepEqual(
    [health.status, status, JSON.parse(stderr).fault.message],
    [200, 0, 'Nobody caught this.'],
  );
});
