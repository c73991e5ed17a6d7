import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Linter } from 'eslint';
import { importDirections } from '../../scripts/import-directions.js';

const config = {
  plugins: { jolt: { rules: { directions: importDirections } } },
  rules: { 'jolt/directions': 'error' },
};
const objections = (file, code) =>
  new Linter().verify(code, config, `${process.cwd()}/${file}`).map(({ message }) => message);

test('the linter lets imports run one way only', () => {
  assert.deepEqual(objections('components/a/b.js', "import '../../src/client/x.js'"), []);
  for (const [file, code, message] of [
    ['src/model/a.js', "import '../client/x.js'", 'src/model may not import src/client.'],
    ['components/a.js', "export * from '../src/form/x.js'", 'components may not import src/form.'],
    ['demo/a.js', "import('../src/gateway/x.js')", 'demo may not import src/gateway.'],
    ['src/form/a.js', "import 'lit'", 'Nothing in src may use Lit.'],
    ['designer/a.js', "import 'node:fs'", 'designer runs in browsers.'],
  ]) {
    assert.deepEqual(objections(file, code), [message]);
  }
});
