import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { compileFilter } from '../../src/gateway/events/filter.js';
import { compilePattern } from '../../src/gateway/events/pattern.js';

const message = {
  AMOUNT: '10000.00',
  ID: '9007199254740993',
  ZERO: 0,
  CODE: '007',
  LAST_NAME: ['Lark', null, 'McFern'],
  QUOTE: "it's",
  address: { city: 'Oslo' },
};

const verdicts = {
  "AMOUNT >= 10000 && LAST_NAME[?] %% 'Mc.*'": true,
  "LAST_NAME %% 'Mc.*'": false,
  "LAST_NAME[2] !% 'Mc'": true,
  'AMOUNT > 9999.999': true,
  'ID == 9007199254740992': false,
  'ID > 9007199254740992': true,
  'CODE == 7': true,
  "CODE == '7'": false,
  'ZERO && !ABSENT && !LAST_NAME[1] && !constructor': true,
  "ABSENT == 0 && ABSENT == ''": true,
  'ABSENT[?] == 0': false,
  '1 + 2 * 3 == 7 && 8 - 4 - 2 == 2 && 7 % 4 == 3 && -AMOUNT < -1': true,
  '1 || 0 && 0': true,
  '(1 || 0) && 0': false,
  '1 == 1 ^ 2 == 2': false,
  '~0 == -1': true,
  'LAST_NAME < QUOTE': true,
  'LAST_NAME > 0': false,
  "QUOTE == 'it\\'s' && address.city == 'Oslo'": true,
};

for (const [filter, expected] of Object.entries(verdicts)) {
  test(`the filter ${filter} is ${expected}`, () =>
    assert.equal(compileFilter(filter)(message), expected));
}

const mistakes = {
  'AMOUNT = 1': /unexpected "=" at character 8. Compare with ==/,
  'A == "x"': /single quotes/,
  "A == 'x": /not closed/,
  'A >': /ends too soon/,
  'A[B]': /unexpected "B"/,
  'A[?] + 1': /not computed with/,
  'A[?] == B[?]': /Only one side/,
  'A %% B': /quoted regular expression/,
  "A %% '('": /not a regular expression: missing closing \)/,
  ['('.repeat(256)]: /255 characters at most/,
};

for (const [filter, cause] of Object.entries(mistakes)) {
  test(`the filter ${filter.slice(0, 20)} is refused`, () =>
    assert.throws(() => compileFilter(filter), cause));
}

test('any text is either refused by name or evaluates', () => {
  const parts = [
    'AMOUNT',
    'LAST_NAME',
    '[',
    ']',
    '?',
    '(',
    ')',
    '1',
    '1e999',
    "'a'",
    "'",
    ' ',
    '!',
    '-',
    '/',
    '&&',
    '==',
    '%%',
  ];
  const isHandled = (source) => {
    try {
      return typeof compileFilter(source)(message) === 'boolean';
    } catch (error) {
      return error.name === 'TPEINVAL';
    }
  };
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...parts) }), isHandled), {
    seed: 1,
    numRuns: 5000,
  });
});

test('a pattern that would backtrack for ever simply does not match', () => {
  assert.equal(compilePattern('(a+)+b')('a'.repeat(10_000)), false);
  assert.throws(() => compilePattern('a{1000}'.repeat(9)), /repeats too much/);
});
