import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { toInputScalar, toScalar } from '../../src/model/scalar.js';

const accepted = [
  ['integer', ' 42 ', 42],
  ['integer', '-0', 0],
  ['integer', '+007', 7],
  ['byte', -128, -128],
  ['long', '9223372036854775807', '9223372036854775807'],
  ['long', 5n, '5'],
  ['double', '1e3', 1000],
  ['double', -0, 0],
  ['decimal', '0012.50', '12.50'],
  ['decimal', '.5', '0.5'],
  ['decimal', '-0.00', '0.00'],
  ['decimal', 1e-7, '0.0000001'],
  ['decimal', '1.25E3', '1250'],
  ['decimal', '12345678901234567890.123456789', '12345678901234567890.123456789'],
  ['boolean', 'FALSE', false],
  ['boolean', 1, true],
  ['string', '007', '007'],
  ['string', ' true ', ' true '],
  ['carray', new Uint8Array([0, 255]), 'AP8='],
  ['date', '2024-02-29', '2024-02-29'],
  ['datetime', '2026-01-31 09:30', '2026-01-31T09:30'],
  ['datetime', new Date(0), '1970-01-01T00:00:00.000Z'],
];

for (const [type, given, expected] of accepted) {
  test(`a ${type} reads ${String(given)} as ${expected}`, () => {
    assert.equal(toScalar(type, given), expected);
  });
}

const refused = [
  ['integer', '10a00', '"10a00" is not a whole number.'],
  ['integer', '', '"" is not a whole number.'],
  ['integer', 1.5, '1.5 is not a whole number.'],
  ['integer', '0x10', '"0x10" is not a whole number.'],
  ['integer', true, 'true is not a whole number.'],
  ['integer', {}, 'This is not a whole number.'],
  ['integer', 2 ** 31, 'Must be at most 2147483647.'],
  ['long', 2 ** 53, '9007199254740992 is too large to be exact as a number. Give it as text.'],
  ['double', '2,5', '"2,5" is not a number.'],
  ['double', NaN, 'NaN is not a number.'],
  ['float', '1e39', '"1e39" is not allowed here.'],
  ['decimal', '1e999999999', '"1e999999999" is not allowed here.'],
  ['boolean', 'maybe', '"maybe" is not true or false.'],
  ['string', 'a\0b', 'Text cannot hold the NUL character.'],
  ['carray', 'AP8', '"AP8" is not base64.'],
  ['date', '2026-02-29', 'This is not a valid date or time.'],
];

for (const [type, given, message] of refused) {
  test(`a ${type} refuses with: ${message}`, () => {
    assert.equal(toScalar(type, given).message, message);
  });
}

test('every 64-bit value survives digit for digit', () => {
  const longs = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const survives = (value) => toScalar('long', String(value)) === String(value);
  fc.assert(fc.property(longs, survives), { seed: 1 });
});

test('input is held to limits and allowed values', () => {
  assert.equal(toInputScalar({ type: 'integer', min: 1 }, 0).message, 'Must be at least 1.');
  assert.equal(toInputScalar({ type: 'decimal', max: 5 }, '5.01').message, 'Must be at most 5.');
  assert.equal(toInputScalar({ type: 'string', maxLength: 1 }, '😀'), '😀');
  assert.match(toInputScalar({ type: 'string', maxLength: 1 }, 'ab').message, /at most 1 /);
  assert.equal(toInputScalar({ type: 'integer', values: ['1', '02'] }, '2'), 2);
  assert.match(toInputScalar({ type: 'string', values: ['C', 'S'] }, 'X').message, /not allowed/);
});
