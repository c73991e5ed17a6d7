import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseBulk } from '../../src/formats/bulk.js';
import { decodeText, largestFileBytes } from '../../src/formats/decode-text.js';

const read = (content) => parseBulk(decodeText(Buffer.from(content), 'f.bulk'), 'f.bulk', 'PKG');

const clean = `service=PAY
description=Café “€”
export=true
inbuf=FML
param=ID
type=integer
access=in
count=2
param=NOTE
access=noaccess
type=string
service=HIDDEN
`;

const expected = [
  {
    name: 'PAY',
    package: 'PKG',
    exported: true,
    inbuf: 'FML',
    outbuf: 'FML',
    description: 'Café “€”',
    params: [
      { name: 'ID', type: 'integer', access: 'in', count: 2 },
      { name: 'NOTE', type: 'string', access: 'none', count: 1 },
    ],
  },
  { name: 'HIDDEN', package: 'PKG', exported: false, inbuf: 'FML32', outbuf: 'FML32', params: [] },
];

const windows1252 = clean.replace('“', '\x93').replace('€', '\x80').replace('”', '\x94');
const asPeopleSaveIt = {
  'as it is': clean,
  'with a byte-order mark': `\ufeff${clean}`,
  'in UTF-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
  'in big-endian UTF-16 with no mark': Buffer.from(clean, 'utf16le').swap16(),
  'in Windows-1252': Buffer.from(windows1252, 'latin1'),
  'with CRLF': clean.replaceAll('\n', '\r\n'),
  'with CR': clean.replaceAll('\n', '\r'),
  'with stray spaces': clean.replace(/^(\w+)=(.*)$/gm, '\t$1 = $2\u00a0 '),
  'with keys in capitals': clean.replace(/^\w+=|integer|true/gm, (word) => word.toUpperCase()),
  'with a title and comments': `Our services\n=====\n# export=false\n${clean}`,
};

for (const [how, content] of Object.entries(asPeopleSaveIt)) {
  test(`a bulk file is read ${how}`, () => assert.deepEqual(read(content), expected));
}

test('members in brackets make a group, and take its access', () => {
  const [{ params }] = read(
    'service=S\nparam=G\ntype=view32\naccess=out\n(\nparam=M\ntype=long\n)\ncount=0',
  );
  const members = [{ name: 'M', type: 'long', access: 'out', count: 1 }];
  assert.deepEqual(params, [
    { name: 'G', type: 'group', access: 'out', count: 0, params: members },
  ]);
});

test('every problem is reported at once, with file, line and cause', () => {
  const source = `type=x
service=A
exprot=true
param=P
type=text
count=many
export=true
param=__proto__
type=string
access=in
(
service=A`;
  assert.throws(
    () => read(source),
    ({ message }) => {
      assert.deepEqual(
        message.split('\n').map((line) => line.slice(0, 60)),
        [
          'f.bulk:1: "type" comes before the first "service=".',
          'f.bulk:3: "exprot" is not a key of a service. Did you mean e',
          'f.bulk:4: P has no "access=".',
          'f.bulk:5: type: "text" is not one of byte, short, integer, l',
          'f.bulk:6: count: "many" is not a whole number.',
          'f.bulk:7: "export" is not a key of a parameter. The keys of ',
          'f.bulk:8: __proto__ lacks its ")".',
          'f.bulk:8: "__proto__" is reserved by JavaScript.',
          'f.bulk:12: A is already defined on line 2.',
        ],
      );
      return true;
    },
  );
});

test('an empty, binary or oversized file is refused', () => {
  assert.throws(() => read(''), /no "service=" line/);
  assert.throws(() => read([0x50, 0x4b, 3, 4, 0, 1, 9, 9, 9, 9]), /not a text file/);
  assert.throws(() => read(Buffer.alloc(largestFileBytes + 1)), /limit of 32 MB/);
});

test('a key with a colon is refused, since ignoring it could leave a service open', () => {
  assert.throws(
    () => read('service=A\nroles: teller'),
    /f.bulk:2: Write roles= with an equals sign/,
  );
  assert.equal(read('service=A\nexport this one later').length, 1);
});

test('a string may have a least length, a pattern and the format json', () => {
  const start = 'service=S\nparam=P\ntype=string\naccess=in\n';
  const [{ minLength, pattern, format }] = read(`${start}minlength=2\npattern=^a=b\nformat=json`)[0]
    .params;
  assert.deepEqual([minLength, pattern, format], [2, '^a=b', 'json']);
  assert.throws(() => read(`${start}pattern=[`), /f.bulk:5: pattern: .* not a regular expression/);
});
