import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeText } from '../../src/formats/decode-text.js';

test('a byte pasted into UTF-8 does not spoil the rest', () => {
  const bytes = Buffer.concat([Buffer.from('\ufeffGröße 😀 '), Buffer.from([0x80])]);
  assert.equal(decodeText(bytes, 'file'), 'Größe 😀 €');
});

test('Windows-1252 stays that where two of its characters look like UTF-8', () => {
  assert.equal(decodeText(Buffer.from('\x84gro\xdf\x93', 'latin1'), 'file'), '„groß“');
});
