import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { ApplicationError, MessageError, ServiceError } from '../../src/client/node.js';
import { rejection, testGateway } from '../support/gateway.js';

let gateway, session;
before(async () => (session = (gateway = await testGateway()).session()));
after(() => gateway.close());

test('occurrences are added, set, counted, deleted and read with a default', async () => {
  const service = await session.service('PASSFML');
  service.input.add('INTEGER', 1).add('INTEGER', '2').set('INTEGER', 4, 3).delete('INTEGER');
  const output = await service.call();
  assert.deepEqual(output.getAll('INTEGER'), [2, null, 4]);
  assert.equal(output.count('INTEGER'), 3);
  assert.deepEqual([output.get('INTEGER', 1, -1), output.get('INTEGER', 9, -1)], [-1, -1]);
  assert.equal(output.get('STRING'), undefined);
});

test('input persists from call to call, until it is cleared', async () => {
  const service = await session.service('PASSFML');
  service.input.add('STRING', 'a');
  await service.call();
  service.input.add('STRING', 'b');
  await service.call();
  assert.deepEqual(service.output.toJSON(), { STRING: ['a', 'b'] });
  service.clear();
  assert.deepEqual([service.input.toJSON(), service.output.toJSON()], [{}, {}]);
});

test('members of a repeating group are reached by path, and their rows stay together', async () => {
  const service = await session.service('PASSFML');
  service.input.add('GROUP.NAME', 'a').add('GROUP.NAME', 'b').add('GROUP.AMOUNT', '1.50');
  service.input.add('GROUP', { NAME: 'c' }).delete('GROUP.NAME', 1);
  const output = await service.call();
  assert.deepEqual(output.toJSON(), { GROUP: [{ NAME: 'a', AMOUNT: '1.50' }, {}, { NAME: 'c' }] });
  assert.deepEqual(output.getAll('GROUP.NAME'), ['a', null, 'c']);
});

test('bytes go and come back unchanged', async () => {
  const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index);
  const service = await session.service('ECHO');
  service.input.set('CARRAY', bytes);
  assert.deepEqual((await service.call()).getBytes('CARRAY'), bytes);
});

test('a wrong field, direction, value or occurrence is named, and changes nothing', async () => {
  const { input } = await session.service('TRANSFER');
  assert.throws(() => input.set('SAMUONT', '1'), /no input "SAMUONT". Did you mean SAMOUNT\?/);
  assert.throws(() => input.set('SBALANCE', '1'), /SBALANCE is not an input of TRANSFER/);
  assert.throws(() => input.set('ACCOUNT_ID', 'x'), MessageError);
  assert.throws(() => input.set('ACCOUNT_ID', 1, 2), /they run from 0 to 1/);
  assert.deepEqual(input.toJSON(), {});
});

test('a failed service still delivers its reply and its code', async () => {
  const service = await session.service('MISBEHAVE');
  service.input.set('HOW', 'fail');
  const error = await rejection(service.call());
  assert.ok(error instanceof ApplicationError);
  assert.deepEqual([error.name, error.errno, error.code], ['TPESVCFAIL', 11, 7]);
  assert.deepEqual([service.output.get('COUNT'), service.applicationCode], [3, 7]);
});

test('an unknown service is named, with the nearest match', async () => {
  const error = await rejection(session.service('inquiry'));
  assert.ok(error instanceof ServiceError);
  assert.equal(error.message, 'There is no service "inquiry". Did you mean INQUIRY?');
});

test('a slow call holds up no other on the same connection', async () => {
  const slow = session.call('SLOW_READ', { TEXT: 'slow', GATE: 'overtaken' });
  const texts = Array.from({ length: 200 }, (_, index) => `t${index}`);
  const replies = await Promise.all(texts.map((STRING) => session.call('TOUPPER', { STRING })));
  assert.deepEqual(
    replies.map(({ STRING }) => STRING.toLowerCase()),
    texts,
  );
  await session.call('OPEN_GATE', { GATE: 'overtaken' });
  assert.equal((await slow).TEXT, 'SLOW');
});
