import assert from 'node:assert/strict';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { parseBulk } from '../../src/formats/bulk.js';
import { checkDefinition } from '../../src/formats/check-definition.js';
import { dump } from '../../src/formats/dump.js';
import { readFieldTable } from '../../src/formats/field-table.js';
import { FormatError } from '../../src/formats/format-error.js';
import { readJrepository } from '../../src/formats/jrepository.js';
import { readJsonDump } from '../../src/formats/json-dump.js';
import { readMif } from '../../src/formats/mif.js';
import { readDescriptions } from '../../src/formats/read-file.js';
import { readViewFile } from '../../src/formats/view-file.js';
import { anyText, flatServices, lineText, richServices } from './arbitraries.js';
import { printFields, printJrepository, printMif, printViews } from './printers.js';

const holds = (arbitrary, check, numRuns = 200) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1997, numRuns });

async function readAs(format, text) {
  const loaded = await readDescriptions(Buffer.from(text), 'p.txt');
  assert.equal(loaded.format, format);
  return loaded.services;
}

test('a JSON dump reads back to the same text, whatever is in it', () =>
  holds(richServices(anyText), async (services) => {
    const { text } = await dump(services, 'json');
    assert.equal(JSON.stringify(await readAs('json', text)), JSON.stringify(services));
  }));

test('a bulk dump of one-line texts reads back the same', () =>
  holds(richServices(lineText), async (services) => {
    const { text, losses } = await dump(services, 'bulk');
    assert.deepEqual([await readAs('bulk', text), losses], [services, []]);
  }));

test('a bulk dump of any texts reads back, names its losses and opens no service', () =>
  holds(richServices(anyText.filter(Boolean)), async (services) => {
    const { text, losses } = await dump(services, 'bulk');
    const back = await readAs('bulk', text);
    assert.equal(losses.length === 0, isDeepStrictEqual(back, services));
    for (const [index, { exported, roles }] of back.entries()) {
      if (exported)
        assert.deepEqual([exported, roles], [services[index].exported, services[index].roles]);
    }
  }));

test('printed metadata reads back the same', () =>
  holds(flatServices, async (services) =>
    assert.deepEqual(await readAs('mif', printMif(services)), services),
  ));

test('a printed jrepository reads back the same', () =>
  holds(flatServices, async (services) =>
    assert.deepEqual(await readAs('jrepository', printJrepository(services)), services),
  ));

test('a printed field table gives its fields', () =>
  holds(flatServices, async ([{ params }]) => {
    const [service] = await readAs('fields', printFields(params));
    assert.deepEqual(
      service.params,
      params.map((param) => ({ ...param, access: 'inout', count: 1 })),
    );
  }));

test('printed views give their members', () =>
  holds(flatServices, async (services) => {
    const views = await readAs('view', printViews(services));
    assert.deepEqual(
      views.map(({ name, params }) => [name, params]),
      services.map(({ name, params }) => [
        name,
        params.map((param) => ({ ...param, access: 'inout', count: param.count || 1 })),
      ]),
    );
  }));

const parsers = {
  bulk: [
    async (services) => (await dump(services, 'bulk')).text,
    (...args) => ({ services: parseBulk(...args) }),
  ],
  json: [async (services) => (await dump(services, 'json')).text, readJsonDump],
  mif: [printMif, readMif],
  jrepository: [printJrepository, readJrepository],
  fields: [([{ params }]) => printFields(params), readFieldTable],
  view: [printViews, readViewFile],
};

const pieces = fc.constantFrom(
  '',
  '\n(\n',
  '\n)\n',
  '\\\n',
  ':',
  ':ep:',
  '\nEND\n',
  '__proto__',
  'null',
  '[',
  '}',
  ' fml32 ',
  '\nparam=',
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.oneof(pieces, anyText)), { maxLength: 3 });

for (const [format, [print, parse]] of Object.entries(parsers)) {
  test(`damaged or arbitrary ${format} text gives valid definitions or a FormatError`, () =>
    holds(
      fc.tuple(flatServices, edits, anyText),
      async ([services, changes, noise]) => {
        let damaged = await print(services);
        for (const [place, length, insert] of changes) {
          const at = place % (damaged.length + 1);
          damaged = damaged.slice(0, at) + insert + damaged.slice(at + length);
        }
        for (const text of [damaged, noise]) {
          for (const read of [
            () => parse(text, 'f', 'P'),
            () => readDescriptions(Buffer.from(text), 'f'),
          ]) {
            try {
              for (const service of (await read()).services) checkDefinition(service);
            } catch (error) {
              assert.ok(error instanceof FormatError, error);
            }
          }
        }
      },
      400,
    ));
}
