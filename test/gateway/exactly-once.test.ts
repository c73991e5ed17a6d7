import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { eventually } from '../support/eventually.js';
import { gatewayFor, notesOf, rejection, testGateway } from '../support/gateway.js';
import { sentOutside } from '../support/lab.js';
import { relayFor } from '../support/relay.js';

let gateway;
before(async () => (gateway = await testGateway()));
after(() => gateway.close());

const key = (id) => ({ 'idempotency-key': id });
const timesSent = (text) => sentOutside.filter((sent) => sent === text).length;

test('copies of a write, at once or later, get the first answer', async () => {
  const send = () => gateway.post('DEPOSIT', { ACCOUNT_ID: 10000, SAMOUNT: '1' }, key('one'));
  const answers = await Promise.all([send(), send(), send()]);
  const reordered = { SAMOUNT: '1', ACCOUNT_ID: ['10000'] };
  answers.push(await gateway.post('DEPOSIT', reordered, key('one')));
  const { SBALANCE } = (await gateway.post('INQUIRY', { ACCOUNT_ID: 10000 })).body.output;
  assert.deepEqual(
    answers.map(({ body }) => body.output.SBALANCE),
    Array(4).fill(SBALANCE),
  );
});

test('a refusal is an answer too, even once the write could succeed', async () => {
  const input = { ACCOUNT_ID: 10001, SAMOUNT: '500000' };
  const first = await gateway.post('WITHDRAWAL', input, key('refused'));
  await gateway.post('DEPOSIT', input);
  const again = await gateway.post('WITHDRAWAL', input, key('refused'));
  assert.deepEqual([again.status, again.body], [422, first.body]);
});

test('an id refuses a different input', async () => {
  await gateway.post('SLOW_WRITE', { TEXT: 'original' }, key('two'));
  const { status, body } = await gateway.post('SLOW_WRITE', { TEXT: 'other' }, key('two'));
  assert.deepEqual([status, body.error.name], [409, 'TPEMATCH']);
  assert.equal(await notesOf(gateway, 'other'), 0);
});

test("an id belongs to its caller, and a claimed name does not share a user's", async () => {
  await gateway.withUsers((users) => users.add({ name: 'teller', roles: [] }, 'password'));
  for (const credentials of [
    { userName: 'teller', userPassword: 'password' },
    { userName: 'teller' },
    {},
  ]) {
    const session = gateway.session(credentials);
    for (let copy = 0; copy < 2; copy++)
      await session.call('SLOW_WRITE', { TEXT: 'own' }, { id: 'x' });
  }
  assert.equal(await notesOf(gateway, 'own'), 3);
});

test('an id expires', async (t) => {
  const forgetful = await gatewayFor(t, { limits: { writeIdSeconds: 0.05 } });
  await eventually(async () => {
    await forgetful.post('SLOW_WRITE', { TEXT: 'again' }, key('three'));
    assert.equal(await notesOf(forgetful, 'again'), 2);
  });
});

test('the class library sends a write again when its reply is lost', async (t) => {
  const relay = await relayFor(t, gateway);
  const session = gateway.session(relay);
  await session.definition('SLOW_WRITE');
  relay.loseReplies();
  const writing = session.call('SLOW_WRITE', { TEXT: 'lost reply' });
  await eventually(async () => assert.equal(await notesOf(gateway, 'lost reply'), 1));
  relay.cut();
  assert.deepEqual(await writing, { TEXT: 'lost reply' });
  assert.equal(await notesOf(gateway, 'lost reply'), 1);
});

test('a write that times out is of unknown outcome, which its id can settle later', async () => {
  const session = gateway.session();
  await session.definition('SLOW_WRITE');
  const input = { TEXT: 'timed out', GATE: 'timed out' };
  const error = await rejection(session.call('SLOW_WRITE', input, { id: 'four', timeout: 20 }));
  assert.deepEqual([error.name, error.outcomeUnknown], ['TPETIME', true]);
  await gateway.post('OPEN_GATE', { GATE: 'timed out' });
  await session.call('SLOW_WRITE', input, { id: 'four' });
  assert.equal(await notesOf(gateway, 'timed out'), 1);
});

test('a copy of an outside write waits for the first, and shares its answer', async () => {
  const send = () => gateway.post('SEND_OUTSIDE', { TEXT: 'mail', GATE: 'mail' }, key('five'));
  const copies = [send(), send()];
  await eventually(() => assert.equal(timesSent('mail'), 1));
  await gateway.post('OPEN_GATE', { GATE: 'mail' });
  const answers = [...(await Promise.all(copies)), await send()];
  assert.deepEqual([answers.map(({ status }) => status), timesSent('mail')], [[200, 200, 200], 1]);
});

test('an outside write that broke off is never run again, and is told as unknown', async () => {
  const send = () => gateway.post('SEND_OUTSIDE', { TEXT: 'fax', HOW: 'throw' }, key('six'));
  const errors = [(await send()).body.error, (await send()).body.error];
  assert.deepEqual(
    errors.map((error) => [error.name, error.outcomeUnknown]),
    [
      ['TPESVCERR', true],
      ['TPEHAZARD', true],
    ],
  );
  assert.equal(timesSent('fax'), 1);
});

for (const HOW of ['pass a failure on', 'catch a failure']) {
  test(`an outside write that would ${HOW} is of unknown outcome`, async () => {
    assert.equal((await gateway.post('SEND_OUTSIDE', { HOW })).body.error.outcomeUnknown, true);
  });
}

test('a write is not sent again to a gateway on another database', async (t) => {
  const [relay, stranger] = [await relayFor(t, gateway), await gatewayFor(t)];
  const session = gateway.session({ url: [relay.url, stranger.url] });
  await session.definition('SLOW_WRITE');
  relay.loseReplies();
  const writing = rejection(session.call('SLOW_WRITE', { TEXT: 'elsewhere' }));
  await eventually(async () => assert.equal(await notesOf(gateway, 'elsewhere'), 1));
  relay.close();
  assert.deepEqual(
    [(await writing).outcomeUnknown, await notesOf(stranger, 'elsewhere')],
    [true, 0],
  );
});
