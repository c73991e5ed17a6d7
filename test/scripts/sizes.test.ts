import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

for (const [file, budget] of [
  ['dist/jolt-core.js', 30_000],
  ['dist/jolt.js', 45_000],
]) {
  test(`${file} is within ${budget} bytes of gzip`, () => {
    const { length } = gzipSync(readFileSync(file));
    assert.ok(length <= budget, `It has ${length}.`);
  });
}
