import assert from 'node:assert/strict';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { GatewayRoutes } from '../../src/client/gateway-routes.js';
import { gatewayFor } from '../support/gateway.js';
import { directoryWith } from '../support/jolt-process.js';

const adminToken = 'a-token-for-these-tests';

async function administered(t, options) {
  const gateway = await gatewayFor(t, { adminToken, ...options });
  const routes = new GatewayRoutes(gateway.url, adminToken);
  const find = async (name) =>
    (await routes.get('repository')).services.find((service) => service.name === name);
  return {
    gateway,
    routes,
    find,
    change: (...changes) => routes.post('repository/changes', changes),
  };
}

test('a change takes effect at once, also for a session that knew the old definition', async (t) => {
  const { gateway, find, change } = await administered(t);
  const session = gateway.session();
  await session.call('TOUPPER', { STRING: 'four' });
  const before = await find('TOUPPER');
  await change({ before, after: { ...before, params: [{ ...before.params[0], maxLength: 3 }] } });
  await assert.rejects(session.call('TOUPPER', { STRING: 'four' }), /at most 3 characters/);
  assert.equal((await session.definition('TOUPPER')).params[0].maxLength, 3);
});

test('a stale or faulty change is refused, with all that came with it', async (t) => {
  const { find, change } = await administered(t);
  const [before, echo] = [await find('TOUPPER'), await find('ECHO')];
  await change({ before, after: { ...before, description: 'First.' } });
  await assert.rejects(
    change({ before: echo }, { before, after: { ...before, description: 'Second.' } }),
    /Someone else has changed TOUPPER/,
  );
  await assert.rejects(
    change({ before: echo, after: { ...echo, name: 'INQUIRY' } }),
    /BANKAPP has a service INQUIRY/,
  );
  await assert.rejects(
    change({ before: echo, after: { ...echo, name: 'two words' } }),
    /not a name/,
  );
  assert.deepEqual([await find('ECHO'), (await find('TOUPPER')).description], [echo, 'First.']);
});

test('edits to a configured service outlast a restart, until its file changes', async (t) => {
  const definitions = join(directoryWith({ file: 'service=A\nservice=B\nservice=C' }), 'file');
  const packages = [{ name: 'P', definitions }];
  const first = await administered(t, { packages });
  const [a, b, c] = await Promise.all(['A', 'B', 'C'].map(first.find));
  await first.change(
    { before: a, after: { ...a, exported: true } },
    { before: b },
    { before: c, after: { ...c, exported: true } },
  );
  await first.gateway.close();
  writeFileSync(definitions, 'service=A\nservice=B\nservice=C\nsafe=true');
  const { find } = await administered(t, { packages, data: first.gateway.data });
  assert.deepEqual(
    [(await find('A')).exported, await find('B'), await find('C')],
    [true, undefined, { ...c, safe: true }],
  );
});

test('a load is refused if the repository has changed since it was checked', async (t) => {
  const { routes, find, change } = await administered(t);
  const request = { file: 'f', bytes: new TextEncoder().encode('service=NEW') };
  const { revision, added } = await routes.load({ ...request, check: true });
  await change({ before: await find('ECHO') });
  await assert.rejects(routes.load({ ...request, revision }), /has changed since/);
  assert.deepEqual([added, await find('NEW')], [['NEW'], undefined]);
});

test('one setting points a bulk file at Enduro/X, and a reload keeps it', async (t) => {
  const server = createServer((_, response) =>
    response.end('{"STATLIN":"No.","error_code":11,"error_message":"11:TPESVCFAIL"}'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => (server.closeAllConnections(), server.close()));
  const { gateway, routes } = await administered(t);
  const request = {
    file: 'f',
    bytes: new TextEncoder().encode(
      'service=TUX\nexport=true\nparam=STATLIN\ntype=string\naccess=out',
    ),
  };
  await routes.load({ ...request, backend: `endurox=http://127.0.0.1:${server.address().port}` });
  await routes.load(request);
  const { body } = await gateway.post('TUX', {});
  assert.deepEqual([body.error.name, body.output], ['TPESVCFAIL', { STATLIN: 'No.' }]);
});

test('a pattern that would backtrack for ever is simply not matched', async (t) => {
  const { gateway, find, change } = await administered(t);
  const before = await find('TOUPPER');
  await change({
    before,
    after: { ...before, params: [{ ...before.params[0], pattern: '^(a+)+$' }] },
  });
  assert.equal((await gateway.post('TOUPPER', { STRING: `${'a'.repeat(5000)}!` })).status, 400);
  assert.equal((await gateway.post('TOUPPER', { STRING: 'aa' })).status, 200);
});
