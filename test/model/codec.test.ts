import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toMessage } from '../../src/model/codec.js';
import { parseExactJson } from '../../src/model/exact-json.js';
import { gatewayAddress } from '../../src/model/gateway-address.js';
import { valuesAt } from '../../src/model/message.js';

const param = (name, type, access = 'in', more = {}) => ({ name, type, access, count: 1, ...more });
const service = {
  name: 'PAY',
  params: [
    param('ACCOUNT_ID', 'integer', 'in', { count: 2, required: true }),
    param('AMOUNT', 'decimal'),
    param('AMOUNT', 'string', 'out'),
    param('BALANCE', 'string', 'out'),
    param('constructor', 'boolean'),
    param('lines', 'group', 'in', { count: 0, params: [param('qty', 'short')] }),
  ],
};
const read = (data) => toMessage(service, 'in', data);

test('a count of 1 gives a scalar and any other an array, whichever was sent', () => {
  assert.deepEqual(read({ ACCOUNT_ID: '0', AMOUNT: [2.5], constructor: false }), {
    ACCOUNT_ID: [0],
    AMOUNT: '2.5',
    constructor: false,
  });
});

test('an absent occurrence keeps its place', () => {
  assert.deepEqual(read({ ACCOUNT_ID: [undefined, 7] }), { ACCOUNT_ID: [null, 7] });
});

test('a name may have one type going in and another coming out', () => {
  assert.deepEqual(toMessage(service, 'out', { AMOUNT: '$2.50' }), { AMOUNT: '$2.50' });
});

test('all problems are named at once, each with its field and occurrence', () => {
  assert.throws(() => read({ ACOUNT_ID: 1, BALANCE: '1', lines: [{ qty: 1 }, { qty: 'x' }] }), {
    name: 'TPEINVAL',
    errno: 4,
    message:
      'PAY has no input "ACOUNT_ID". Did you mean ACCOUNT_ID? BALANCE is not an input of PAY. ' +
      'lines.qty[1]: "x" is not a whole number. ACCOUNT_ID: A value is required.',
  });
});

test('more occurrences than the definition allows are refused', () => {
  assert.throws(() => read({ ACCOUNT_ID: [1, 2, 3] }), /at most 2 values, not 3/);
});

test('__proto__ in a request is an unknown field', () => {
  assert.throws(() => read(JSON.parse('{"ACCOUNT_ID":1,"__proto__":{}}')), /no input "__proto__"/);
});

test('JSON numbers too long for a double keep their digits, and strings are left alone', () => {
  const text = String.raw`{"a":[9007199254740993,0.10000000000000000001,12],"b":"\\","c":"\" 12345678901234567890"}`;
  assert.deepEqual(parseExactJson(text), {
    a: ['9007199254740993', '0.10000000000000000001', 12],
    b: '\\',
    c: '" 12345678901234567890',
  });
});

test('a path counts along its repeating group, and a dotted name wins', () => {
  const message = { 'a.b': 1, a: { b: 2, c: [3, 4] }, rows: [{ x: 5 }, {}, { x: 6 }] };
  assert.deepEqual(
    ['a.b', 'a.c', 'rows.x', 'constructor'].map((path) => valuesAt(message, path)),
    [[1], [3, 4], [5, null, 6], []],
  );
});

test('an address may be written in any of the usual ways', () => {
  for (const text of ['http://h:1/', ' ws://h:1', 'h:1', '//h:1']) {
    assert.equal(gatewayAddress(text), 'http://h:1');
  }
  assert.equal(gatewayAddress('wss://h/forms/'), 'https://h/forms');
  assert.throws(() => gatewayAddress('ftp://h'), /not the address of a gateway/);
  assert.throws(() => gatewayAddress(''), /needs the url of its gateway/);
});
