// The files in version-1 were written by the release of that format. They are never edited.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Libsql from 'libsql';
import { GatewayRoutes } from '../../src/client/gateway-routes.js';
import { parseForm } from '../../src/form/parse.js';
import { printNode } from '../../src/form/print.js';
import { reopenExport } from '../../src/form/reopen.js';
import { readDescriptions } from '../../src/formats/read-file.js';
import { gatewayFor } from '../support/gateway.js';
import { directoryWith, runJolt, scratchDirectory } from '../support/jolt-process.js';

const pathOf = (name) => join(import.meta.dirname, 'version-1', name);
const bytesOf = (name) => readFileSync(pathOf(name));
const textOf = (name) => String(bytesOf(name));
const { services } = JSON.parse(textOf('repository.json'));

async function assertWhole(t, data) {
  const adminToken = 'a-token-for-these-tests';
  const gateway = await gatewayFor(t, { data, packages: undefined, adminToken });
  const routes = new GatewayRoutes(gateway.url, adminToken);
  assert.deepEqual((await routes.get('repository')).services, services);
  assert.ok((await routes.post('logon', { userName: 'teller', userPassword: 'password' })).token);
  const page = await (await fetch(`${gateway.url}/forms/inquiry`)).text();
  assert.equal(reopenExport(page), textOf('export-reopened.html'));
}

test('a form and an export of version 1 open whole', () => {
  assert.equal(`${printNode(parseForm(textOf('form.html')).root)}\n`, textOf('form.html'));
  assert.equal(reopenExport(textOf('export.html')), textOf('export-reopened.html'));
});

test('a repository dump of version 1 loads whole', async () => {
  const loaded = await readDescriptions(bytesOf('repository.json'), 'repository.json');
  assert.deepEqual(JSON.parse(JSON.stringify(loaded.services)), services);
});

test('a database of version 1 opens whole', (t) =>
  assertWhole(t, directoryWith({ 'jolt.db': bytesOf('jolt.db') })));

test('a backup of version 1 restores whole', async (t) => {
  const data = scratchDirectory();
  assert.equal((await runJolt(['restore', pathOf('backup.jsonl'), '--data', data])).stderr, '');
  await assertWhole(t, data);
});

test('a newer form or dump is refused', async () => {
  assert.throws(
    () => parseForm(textOf('form.html').replace('version="1"', 'version="99"')),
    /needs a newer Jolt Forms/,
  );
  const dump = Buffer.from(JSON.stringify({ version: 99, services }));
  await assert.rejects(readDescriptions(dump, 'repository.json'), /Upgrade to load it/);
});

test('a newer database is refused, and left as it is', async (t) => {
  const data = directoryWith({ 'jolt.db': bytesOf('jolt.db') });
  const file = new Libsql(join(data, 'jolt.db'));
  t.after(() => file.close());
  file.exec('pragma journal_mode = wal');
  for (let number = 5; number < 100; number++)
    file.exec(`insert into jolt_migrations values ('jolt-forms', ${number}, '')`);
  const changesByOthers = () => file.prepare('pragma data_version').all();
  const before = changesByOthers();
  await assert.rejects(gatewayFor(t, { data }), /from a newer version/);
  assert.deepEqual(changesByOthers(), before);
});
