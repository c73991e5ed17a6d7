import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import ts from 'typescript';
import { dump } from '../../src/formats/dump.js';
import { anyText, richServices } from './arbitraries.js';

const pay = {
  name: 'PAY_BILL',
  package: 'BANK',
  exported: true,
  inbuf: 'FML',
  outbuf: 'FML',
  description: 'Pays.\n*/ export const escaped = 1; /*',
  roles: ['a,b'],
  backend: { kind: 'http' },
  params: [
    { name: 'ID', type: 'long', access: 'in', count: 1, required: true },
    { name: 'PAID', type: 'integer', access: 'out', count: 0 },
  ],
};

test('a bulk dump lists what it loses', async () => {
  assert.deepEqual((await dump([pay], 'bulk')).losses, [
    'Package names are left out: BANK.',
    'PAY_BILL: it is unexported, since without its roles anyone could call it.',
    'PAY_BILL: "description" is put on one line.',
    'PAY_BILL: "roles" is left out.',
    'PAY_BILL: "backend" is left out.',
  ]);
});

test('types compile for any names and texts, and fit a handler', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'jolt-types-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const generated = fc.sample(richServices(anyText), { seed: 1997, numRuns: 60 }).flat();
  const services = [
    pay,
    { ...pay, name: 'payBill' },
    ...new Map(generated.map((one) => [one.name, one])).values(),
  ];
  const handlers = fileURLToPath(new URL('../../src/connectors/module.js', import.meta.url));
  const [types, use] = [join(folder, 'types.mts'), join(folder, 'use.mts')];
  writeFileSync(types, (await dump(services, 'types')).text);
  writeFileSync(
    use,
    `import type { Handler } from ${JSON.stringify(handlers)};
    import type { PayBillInput, PayBillOutput, Services } from './types.mjs';
    export const pay: Handler<PayBillInput> = ({ input }): PayBillOutput => ({ PAID: [input.ID.length] });
    // @ts-expect-error ID is required.
    export const empty: PayBillInput = {};
    ${services.map(({ name }, index) => `export const h${index}: Handler = null! as Handler<Services[${JSON.stringify(name)}]['input']>;`).join('\n')}`,
  );
  const program = ts.createProgram([types, use], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
  });
  const sources = [types, use].map((file) => program.getSourceFile(file));
  const faults = sources.flatMap((source) => [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]);
  assert.deepEqual(
    faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n')),
    [],
  );
  assert.ok(sources[0].statements.every(ts.isTypeAliasDeclaration));
  assert.equal(sources[0].statements.length, services.length * 2 + 1);
});
