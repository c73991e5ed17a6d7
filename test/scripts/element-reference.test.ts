import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

test('the element reference is what the sources give', () => {
  const fresh = execFileSync(process.execPath, ['--import', 'tsx', 'scripts/element-reference.ts']);
  assert.ok(fresh.equals(readFileSync('docs/element-reference.md')), 'Run "npm run reference".');
});
