import assert from 'node:assert/strict';
import { test } from 'node:test';
import { detectFormat } from '../../src/formats/detect-format.js';
import { readDescriptions } from '../../src/formats/read-file.js';

const read = (text, options?) => readDescriptions(Buffer.from(text), 'in/my shop.txt', options);
const param = (name, type, access, more = {}) => ({ name, type, access, count: 1, ...more });
const service = (name, params, more = {}) => ({
  name,
  package: 'MY_SHOP',
  exported: false,
  inbuf: 'FML32',
  outbuf: 'FML32',
  params,
  ...more,
});

const files = {
  mif: {
    text: `# export=N
sv=ORDER
tuxservice=ORD01
bt=fml32
BT=STRING
sd=Places an order \\
   at the café
param=SKU
type=string
access=in
size=12
pn=LINES
pt=fml32
pa=outerr
po=0
(
  param=GRADE
  type=char
)
param=LINES
type=string
access=err
`,
    mode: 'merge',
    noted: [2, 2, 20],
    services: [
      service(
        'ORDER',
        [
          param('SKU', 'string', 'in', { required: true, maxLength: 12 }),
          param('LINES', 'group', 'out', { count: 0, params: [param('GRADE', 'byte', 'out')] }),
        ],
        { exported: true, outbuf: 'STRING', description: 'Places an order at the café' },
      ),
    ],
  },
  jrepository: {
    text: `#!JOLT1.0
add PKG/SALES:ORDER:
add SVC/.GETREC:vs=1:ex=0:bt=FML32:
add SVC/ORDER:ex=0:
add SVC/LOOSE:bt=FML32:
add SVC/ORDER:BT=STRING:ex=1:bt=FML:bp:pa=wr:\\
\tpn=SKU:pt=string:pf=167772161:po=0:ep:
`,
    mode: 'replace',
    noted: [3],
    services: [
      service('LOOSE', []),
      service('ORDER', [param('SKU', 'string', 'in', { count: 0 })], {
        package: 'SALES',
        exported: true,
        inbuf: 'FML',
        outbuf: 'STRING',
      }),
    ],
  },
  fields: {
    text: '$/* header */\n*base 100 shop\nSKU 1 string - Stock unit\nP-E\t2\tlong\nSKU 3 string\nBOX 4 fml32 -\n',
    mode: 'merge',
    noted: [5, 6],
    services: [
      service('MY_SHOP', [
        param('SKU', 'string', 'inout', { description: 'Stock unit' }),
        param('P-E', 'long', 'inout'),
        param('BOX', 'group', 'inout', { params: [] }),
      ]),
    ],
  },
  view: {
    text: `VIEW item\nstring sku SKU 3 C 13 'no such'\ncarray photo - 1 - 9 -\nunsigned int n - 1 - - 0\ndec_t price - 1 - 9,2 0\nEND\n`,
    mode: 'merge',
    noted: [],
    services: [
      service(
        'item',
        [
          param('sku', 'string', 'inout', { count: 3, maxLength: 12 }),
          param('photo', 'carray', 'inout', { maxLength: 9 }),
          param('n', 'long', 'inout'),
          param('price', 'decimal', 'inout'),
        ],
        { inbuf: 'VIEW32', outbuf: 'VIEW32', inview: 'item', outview: 'item' },
      ),
    ],
  },
};

for (const [format, { text, mode, noted, services }] of Object.entries(files)) {
  test(`a ${format} file gives its services and notes`, async () => {
    const loaded = await read(text);
    const lines = loaded.notes.map(({ line }) => line);
    assert.deepEqual({ ...loaded, notes: lines }, { format, mode, services, notes: noted });
  });

  test(`a ${format} file is the same as people save it`, async () => {
    for (const saved of [
      Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
      Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
      text.replace(/^.*$/gm, ' \t$& '),
      `Our shop's services\n\n${text}`,
    ]) {
      assert.deepEqual((await read(saved)).services, services);
    }
  });
}

const errors = {
  mif: [
    'service=A\ntuxservise=A\nparam=P\ntype=text\naccess=err\nsize=big',
    [/^2: .*Did you mean tuxservice/, /^4: type: "text"/, /^6: size: "big"/],
  ],
  jrepository: [
    'add SVC/A:bp:pn=P:pt=string:pa=up:ep:\nadd SVC/B:bp:pn=Q:\nad SVC/C:',
    [/^1: pa: "up"/, /^2: .*lacks its "ep"/, /^3: .*does not start/],
  ],
  fields: [
    'A 1 strng\nB x long\nC 3 long\nD',
    [/^1: type: "strng"/, /^2: "x" is not a field number/, /^4: "D" needs/],
  ],
  view: [
    'VIEW v\nlong a - x - - -\nstring b - 1 - 0 -\nlong c',
    [/^1: v lacks its "END"/, /^2: count: "x"/, /^3: size: "0"/, /^4: A member has/],
  ],
  json: [
    '{"version":1,"services":[\n{"name":"A","package":"P","inbuf":"FML","outbuf":"FML",\n"params":[\n7]}]}',
    [/^2: A: exported: It is missing/, /^4: A.params\[0\]: It must be an object/],
  ],
  'broken JSON': ['{"version":1,\n"services":[\n{},\n]}', [/^4: This is not valid JSON/]],
  'commented JSON': ['// saved today\n{"version":1,"services":[]}', [/^1: This is not valid JSON/]],
  'multi-line JSON': ['{"version":1,"services":[],"a\\nb":1}', [/^1: "a\\nb" is not a key/]],
  'cut-off JSON': [`{\n"a":"${'\\n'.repeat(8_000_000)}`, [/^2: This is not valid JSON/]],
  'newer JSON': ['{"version":2,"other":[]}', [/^1: This dump is of version 2.*Upgrade/]],
  unknown: ['name,price\nbolt,3', [/none of the formats/]],
  empty: [' \n', [/is empty/]],
};

for (const [kind, [text, patterns]] of Object.entries(errors)) {
  test(`a bad ${kind} file is refused with every line and cause`, () =>
    assert.rejects(read(text), ({ message }) => {
      const lines = message.split('\n').map((line) => line.slice('in/my shop.txt:'.length));
      assert.equal(lines.length, patterns.length, message);
      for (const [index, pattern] of patterns.entries()) assert.match(lines[index], pattern);
      return true;
    }));
}

test('content tells the formats apart', () => {
  for (const [text, format] of [
    ['service=A\nexport=true', 'bulk'],
    ['Release 2 long names\nservice=A', 'bulk'],
    ['service=A\nexport=Y', 'mif'],
    ['service=A\nexport=Y\nservice=HIDDEN', 'bulk'],
    ['service=A\nroles=teller\nparam=P\nsize=3', 'bulk'],
    ['service=A\nparam=P\ntype=char', 'mif'],
    ['# api\n---\ninfo:\n  description: |\n    service=A\n"openapi": 3.1.0', 'openapi'],
    ['{"info":{},"swagger":"2.0"}', 'openapi'],
    ['{"version":1,"services":[{"openapi":"3"}]}', 'json'],
    ['tools:\n  openapi: 3', undefined],
  ]) {
    assert.equal(detectFormat(text), format, text);
  }
});

test('a bulk file goes to BULKPKG, and a chosen package wins in any format', async () => {
  const { mode, services } = await read('service=A');
  assert.deepEqual([mode, services], ['replace', [service('A', [], { package: 'BULKPKG' })]]);
  for (const { text } of Object.values(files)) {
    assert.equal((await read(text, { package: 'X' })).services.at(-1).package, 'X');
  }
  await assert.rejects(read('service=A', { package: '' }), /not a package name/);
});
