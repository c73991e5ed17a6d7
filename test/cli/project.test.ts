import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import selfsigned from 'selfsigned';
import {
  directoryWith,
  runJolt as run,
  scratchDirectory,
  serveJolt,
} from '../support/jolt-process.js';

test('a new project runs with no build step, keeps its data, and is not overwritten', async () => {
  const cwd = join(scratchDirectory(), 'my forms');
  assert.equal((await run(['init', cwd])).status, 0);
  await run(['call', 'GREET', 'NAME=a=b'], { cwd });
  const { stdout } = await run(['call', 'GREET', 'NAME=a=b'], { cwd });
  assert.deepEqual(JSON.parse(stdout), { GREETING: 'Hello, a=b. This is visit 2.' });
  writeFileSync(join(cwd, 'jolt.config.ts'), "export default { authLevl: 'user' };");
  assert.match((await run(['init'], { cwd })).stderr, /Nothing was written/);
  assert.match(readFileSync(join(cwd, 'jolt.config.ts'), 'utf8'), /authLevl/);
  assert.match(
    (await run(['serve'], { cwd })).stderr,
    /"authLevl" is not a setting. Did you mean authLevel\?/,
  );
});

test('call takes occurrences, and prints a failure with its reply', async () => {
  const call = (...args) => run(['call', ...args, '--demo', '--data', scratchDirectory()]);
  const passed = await call('PASSFML', 'LONG=1', 'LONG=9007199254740993', 'STRING[1]=007');
  assert.deepEqual(JSON.parse(passed.stdout), {
    LONG: ['1', '9007199254740993'],
    STRING: [null, '007'],
  });
  const { status, stdout, stderr } = await call('INQUIRY', 'ACCOUNT_ID=1');
  assert.deepEqual([status, stderr], [1, `jolt: ${JSON.parse(stdout).STATLIN}\n`]);
});

test('users are added, listed and removed while a gateway runs', async (t) => {
  const { url, data, stop } = await serveJolt({ args: ['serve', '--demo', '--auth', 'user'] });
  t.after(() => stop());
  const user = (args, input) => run(['user', ...args, '--data', data], { input });
  const call = () =>
    run(['call', 'TOUPPER', '--url', url, '--user', 'teller'], { input: 'long enough\n' });
  assert.match((await user(['add', 'teller'], 'short')).stderr, /8 to 1024 characters/);
  await user(['add', 'teller', '--role', 'teller,monitor'], 'long enough\r\n');
  assert.match((await user(['add', 'teller'], 'another one')).stderr, /exists already/);
  assert.equal((await user(['list'])).stdout, 'teller\tteller,monitor\n');
  assert.equal((await call()).status, 0);
  await user(['remove', 'teller']);
  assert.match((await call()).stderr, /The logon failed/);
});

test('TLS is served by flags, and an unknown certificate is named as the cause', async (t) => {
  const altNames = [{ type: 2, value: 'localhost' }];
  const pems = await selfsigned.generate([{ name: 'commonName', value: 'localhost' }], {
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames }],
  });
  const [cert, key] = ['cert', 'key'].map((name) => join(scratchDirectory(), name));
  writeFileSync(cert, pems.cert);
  writeFileSync(key, pems.private);
  const { url, stop } = await serveJolt({
    args: ['serve', '--demo', '--tls-cert', cert, '--tls-key', key],
  });
  t.after(() => stop());
  const call = (env) => run(['call', 'TOUPPER', 'STRING=a', '--url', url], { env });
  assert.match(url, /^https:/);
  assert.match((await call({ NODE_EXTRA_CA_CERTS: cert })).stdout, /"A"/);
  assert.match((await call()).stderr, /self.signed certificate/);
});

test('a configuration in JavaScript is found too, and so cannot leave a gateway open', async () => {
  const cwd = directoryWith({ 'jolt.config.js': "export default { authLevl: 'user' };" });
  assert.match(
    (await run(['dump'], { cwd })).stderr,
    /jolt\.config\.js: .*"authLevl" is not a setting/,
  );
});
