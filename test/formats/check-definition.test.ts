import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkDefinition } from '../../src/formats/check-definition.js';

const param = (more) => ({ name: 'P', type: 'string', access: 'in', count: 1, ...more });
const service = (more) => ({
  params: [],
  name: 'S',
  package: 'P',
  exported: true,
  inbuf: 'FML',
  outbuf: 'FML',
  ...more,
});

test('a definition keeps its key order and its back end', () => {
  const params = [param({}), param({ access: 'out' })];
  const text = JSON.stringify(service({ backend: { path: '/a', kind: 'http' }, params }));
  assert.equal(JSON.stringify(checkDefinition(JSON.parse(text))), text);
});

test('a mistake inside a back end is named', () => {
  const sql = { kind: 'sql', source: 'DB', statement: 'delete from t' };
  for (const [backend, message] of [
    [{ kind: 'sql', source: 'DB', sql: 'select 1' }, /backend.statement: It is missing/],
    [{ ...sql, maxrows: 1 }, /"maxrows" is not a key of a back end. Did you mean maxRows/],
    [{ kind: 'http', dialect: 'sallt' }, /backend.dialect: It must be one of rest, salt/],
    [{ kind: 'http', url: 5 }, /backend.url: It must be text/],
    [{ kind: 'http', security: [{ scheme: 'a' }] }, /backend.security.0: It must be a list/],
    [{ kind: 'http', body: {} }, /backend.body.type: It is missing/],
  ])
    assert.throws(() => checkDefinition(service({ backend })), { name: 'TPEINVAL', message });
});

test('every problem of a definition is named', () => {
  const params = [
    param({ count: -1 }),
    param({ access: 'inout', pattern: '(' }),
    param({ name: 'a b', params: [param({})] }),
  ];
  assert.throws(
    () => checkDefinition(service({ role: [], sfe: true, backend: { kind: 'ftp' }, params })),
    {
      name: 'TPEINVAL',
      message: [
        'S: backend.kind: It must be one of http, sql.',
        'S: "role" is not a key of a service. Did you mean roles?',
        'S: "sfe" is not a key of a service. Did you mean safe?',
        'S.P: count: It must be a whole number, 0 or more.',
        'S.P: pattern: "(" is not a regular expression: Unterminated group.',
        'S: It has P twice.',
        'S.params[2]: name: "a b" is not a name: use 1 to 127 characters and no spaces.',
        'S.params[2]: It has members but is no group.',
      ].join('\n'),
    },
  );
  for (const value of [null, [], 'S'])
    assert.throws(() => checkDefinition(value), /must be an object/);
});

test('groups nest 16 deep and no deeper', () => {
  const nest = (depth) => [depth ? param({ type: 'group', params: nest(depth - 1) }) : param({})];
  assert.equal(checkDefinition(service({ params: nest(16) })).name, 'S');
  assert.throws(() => checkDefinition(service({ params: nest(17) })), /16 deep at most/);
});
