import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { evaluate, toNumber, toText } from '../../src/model/expression.js';
import { idsIn, parseExpression } from '../../src/model/expression-syntax.js';

const values = {
  zero: 0n,
  blank: null,
  id: toNumber('12345678901234567891'),
  money: '$1,234.50',
  code: '007',
  list: [toNumber(1), null, toNumber(2.5)],
};
const run = (source) => toText(evaluate(parseExpression(source), (id) => values[id] ?? null));

const results = {
  '0.1 + 0.2': '0.3',
  '1 / 3 * 3': '1',
  '100': '100',
  '2 + 3 * -4 % 5': '0',
  '10 - 4 - 3': '3',
  'round(1.005, 2)': '1.01',
  'round(-2.5)': '-3',
  'id + 1': '12345678901234567892',
  'money * 2': '2469',
  "code + 'x'": '007x',
  "code == '7'": 'false',
  'code == 7': 'true',
  "zero == blank || zero == ''": 'false',
  "blank == '' && empty(blank) && !empty(zero)": 'true',
  '1 / zero': '',
  "'abc' * 2": '',
  'sum(list) + count(list) + max(list) + min(list, 7)': '9',
  "contains(list, 2.5) && contains(lower('ABC'), 'b')": 'true',
  "'2026-01-31' < '2026-02-01' ? 'yes' : 'no'": 'yes',
  "blank || 'it\\'s'": "it's",
  "length('😀a') + abs(-1)": '3',
};

for (const [source, expected] of Object.entries(results)) {
  test(`${source} gives "${expected}"`, () => assert.equal(run(source), expected));
}

test('ids are told apart from functions, words and text', () => {
  assert.deepEqual(idsIn(parseExpression("sum(sum, 'a') && true || größe")), ['sum', 'größe']);
});

test('nothing reaches JavaScript', () => {
  for (const source of ['constructor(1)', 'a.b', 'a["b"]', '`x`', 'a = 1', '']) {
    assert.throws(() => run(source), { name: 'TPEINVAL' });
  }
});

test('any text is either refused by name or evaluates', () => {
  const unit = fc.constantFrom(
    ...'( ) , ? : ! - + * / % == < && list blank money 0 2.5 99 round( min( sum( contains( length( "'.split(
      ' ',
    ),
    ' ',
  );
  const isHandled = (source) => {
    try {
      return typeof run(source) === 'string';
    } catch (error) {
      return error.name === 'TPEINVAL';
    }
  };
  fc.assert(fc.property(fc.string({ unit }), isHandled), { seed: 1, numRuns: 20_000 });
});
