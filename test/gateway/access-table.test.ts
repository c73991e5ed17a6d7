import assert from 'node:assert/strict';
import { subscribe } from 'node:diagnostics_channel';
import { after, before, test } from 'node:test';
import { Session } from '../../src/gateway/sessions/session.js';
import { testGateway } from '../support/gateway.js';
import { rawSocket } from '../support/raw-socket.js';

/** The columns of both tables. `foreign` is the administrator, on a page of another origin. */
const callers = ['stranger', 'plain', 'teller', 'monitor', 'admin', 'foreign'];

const routes = [
  ['GET /', [200, 200, 200, 200, 200, 200]],
  ['GET /jolt.js', [200, 200, 200, 200, 200, 200]],
  ['GET /healthz', [200, 200, 200, 200, 200, 200]],
  ['GET /metrics', [401, 403, 403, 200, 200, 403]],
  ['GET /jolt/ws', [404, 404, 404, 404, 404, 404]],
  ['OPTIONS /jolt/services/WHO', [204, 204, 204, 204, 204, 204]],
  ['GET /jolt/logon', [200, 200, 200, 200, 200, 200]],
  ['POST /jolt/logon', [401, 401, 401, 401, 401, 401]],
  ['GET /jolt/repository', [401, 200, 200, 200, 200, 200]],
  ['GET /jolt/openapi.json', [401, 200, 200, 200, 200, 200]],
  ['GET /jolt/project', [401, 200, 200, 200, 200, 200]],
  ['GET /jolt/admission', [200, 200, 200, 200, 200, 200]],
  ['GET /jolt/libraries/absent', [404, 404, 404, 404, 404, 404]],
  ['GET /forms/absent', [404, 404, 404, 404, 404, 404]],
  ['POST /jolt/repository/load', [401, 403, 403, 403, 400, 403]],
  ['POST /jolt/repository/changes', [401, 403, 403, 403, 400, 403]],
  ['GET /jolt/sources', [401, 403, 403, 403, 200, 403]],
  ['GET /jolt/sources/absent', [401, 403, 403, 403, 404, 403]],
  ['GET /jolt/sources/absent/table', [401, 403, 403, 403, 404, 403]],
  ['GET /jolt/forms', [401, 403, 403, 403, 200, 403]],
  ['POST /jolt/forms/name', [401, 403, 403, 403, 400, 403]],
  ['POST /jolt/services/TOUPPER', [401, 200, 200, 200, 200, 200]],
  ['POST /jolt/services/WHO', [401, 200, 200, 200, 200, 404]],
  ['POST /jolt/services/TELLERS_ONLY', [401, 403, 200, 403, 200, 404]],
  ['POST /jolt/services/UNEXPORTED', [401, 404, 404, 404, 200, 404]],
  ['POST /jolt/services/ABSENT', [401, 404, 404, 404, 404, 404]],
];
const lastRoute = ['POST /jolt/logoff', [401, 200, 200, 200, 200, 200]];

const [ok, no, gone] = ['ok', 'TPEPERM', 'TPENOENT'];
const forAll = [ok, ok, ok, ok, ok, ok];
const afterLogon = [no, ok, ok, ok, ok, ok];
const methods = [
  ['describe', {}, forAll],
  ['ping', {}, forAll],
  ['logon', {}, [no, ...Array(5).fill('TPEPROTO')]],
  ...['definition', 'call'].flatMap((method) => [
    [method, { service: 'TOUPPER' }, afterLogon],
    [method, { service: 'TELLERS_ONLY' }, [no, no, ok, no, ok, gone]],
    [method, { service: 'UNEXPORTED' }, [no, gone, gone, gone, ok, gone]],
  ]),
  ['begin', { id: 'a', seconds: 5 }, afterLogon],
  ['rollback', { id: 'a' }, afterLogon],
  ['commit', { id: 'never begun' }, [no, ...Array(5).fill('TPEABORT')]],
  ['subscribe', { id: 1, eventName: '.*' }, afterLogon],
  ['unsubscribe', { id: 1 }, afterLogon],
  ['logoff', {}, forAll],
];

const registered = new Set();
subscribe('fastify.initialization', ({ fastify }) =>
  fastify.addHook('onRoute', ({ method, url }) => void registered.add(`${method} ${url}`)),
);

let gateway;
before(async () => {
  gateway = await testGateway({ authLevel: 'user', designer: true });
  await gateway.withUsers(async (users) => {
    for (const name of callers.slice(1, -1)) await users.add({ name, roles: [name] }, 'password');
  });
});
after(() => gateway.close());

async function identify(caller) {
  if (caller === 'stranger') return {};
  const userName = caller === 'foreign' ? 'admin' : caller;
  const body = JSON.stringify({ userName, userPassword: 'password' });
  const { token } = await (
    await fetch(`${gateway.url}/jolt/logon`, { method: 'POST', body })
  ).json();
  return { token, origin: caller === 'foreign' ? 'https://elsewhere.example' : gateway.url };
}

for (const [column, caller] of callers.entries()) {
  test(`every route answers the ${caller} as the table says, and no other verb does`, async () => {
    const { token, origin } = await identify(caller);
    const headers = token ? { authorization: `Bearer ${token}`, origin } : {};
    const statusOf = async (method, path) =>
      (await fetch(gateway.url + path, { method, headers })).status;
    for (const [route, statuses] of [...routes, lastRoute]) {
      const [method, path] = route.split(' ');
      for (const other of ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']) {
        if ([...registered].some((known) => covers(`${other} ${path}`, known))) continue;
        assert.equal(await statusOf(other, path), 404, `${other} ${path}`);
      }
      assert.equal(await statusOf(method, path), statuses[column], route);
    }
  });

  test(`every method answers the ${caller} as the table says`, async () => {
    const { token, origin } = await identify(caller);
    const { socket, ask } = await rawSocket(gateway, { origin });
    if (token) await ask('logon', { token });
    for (const [method, params, outcomes] of methods) {
      const { error } = await ask(method, params);
      assert.equal(error?.data.error.name ?? ok, outcomes[column], `${method} ${params.service}`);
    }
    socket.close();
  });
}

function covers(route, known) {
  return new RegExp(`^${known.replace(/:\w+/g, '[^/]+').replace('*', '.*')}$`).test(route);
}

test('the tables leave out no route and no method', async () => {
  const isAsset = (known) => /^HEAD |\.(js|svg)$/.test(known);
  const isListed = (known) => [...routes, lastRoute].some(([route]) => covers(route, known));
  assert.ok(registered.size > 10);
  assert.deepEqual(
    [...registered].filter((known) => !isAsset(known) && !isListed(known)),
    [],
  );
  assert.deepEqual(
    new Set(methods.map(([name]) => name)),
    new Set(Object.keys(new Session().methods)),
  );
});

test('a hidden service shows in no listing and no suggestion', async () => {
  const headers = { authorization: `Basic ${btoa('plain:password')}` };
  const listing = await (await fetch(`${gateway.url}/jolt/repository`, { headers })).text();
  const { body } = await gateway.post('UNEXPORTE', {}, headers);
  assert.match(listing, /"WHO"/);
  assert.doesNotMatch(listing + body.error.message, /UNEXPORTED|TELLERS_ONLY/);
});
