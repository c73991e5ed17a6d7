import fc from 'fast-check';
import { paramTypes } from '../../src/model/definition.js';

const byName = { selector: ({ name }) => name, maxLength: 4 };
const listOf = (item, minLength = 0) => fc.uniqueArray(item, { ...byName, minLength });
const plain = (model, requiredKeys?) => fc.record(model, { requiredKeys, noNullPrototype: true });

const cName = fc.stringMatching(/^[A-Za-z][A-Za-z0-9_]{0,12}$/);

/** What every one of Tuxedo's formats can hold. */
export const flatServices = listOf(
  plain({
    name: cName,
    package: fc.constant('P'),
    exported: fc.boolean(),
    inbuf: fc.constant('FML32'),
    outbuf: fc.constant('FML32'),
    params: listOf(
      plain({
        name: cName,
        type: fc.constantFrom(
          'byte',
          'short',
          'integer',
          'long',
          'float',
          'double',
          'string',
          'carray',
        ),
        access: fc.constantFrom('in', 'out', 'inout'),
        count: fc.nat(9),
      }),
      1,
    ),
  }),
  1,
);

const awkward = [
  '*/',
  '/*',
  '"',
  "'",
  '\\',
  '=',
  '#',
  '(',
  ')',
  ',',
  '`',
  '${',
  '@ts-expect-error',
  'é',
  '日',
  '1',
  'a',
  'A',
  '_',
  '-',
];
const name = fc.oneof(
  cName,
  fc.string({ unit: fc.constantFrom(...awkward), minLength: 1, maxLength: 4 }),
  fc.constantFrom('constructor', 'class', 'Record'),
);

export const anyText = fc.string({
  unit: fc.oneof(
    fc.constantFrom(
      ...awkward,
      '\n',
      '\r',
      ' ',
      '\0',
      '\u2028',
      'e\u0301',
      '\u0303',
      '\u0338',
      '\ud800',
      '\nexport=true',
    ),
    fc.string({ unit: 'binary', maxLength: 1 }),
  ),
});

export const lineText = fc.stringMatching(/^[a-z#=\\é]([a-z =#\\]{0,8}[a-z\\])?$/);

/** Services with every key, whose texts come from `text`. */
export function richServices(text) {
  const filled = text.filter(Boolean);
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const params = (depth) =>
    listOf(
      fc
        .tuple(
          plain(
            {
              name,
              type: fc.constantFrom(...paramTypes, 'group', 'string'),
              access: fc.constantFrom('in', 'out', 'inout', 'none'),
              count: fc.nat(3),
              label: text,
              description: text,
              format: fc.constantFrom('json', 'money'),
              required: fc.boolean(),
              min: number,
              max: number,
              minLength: fc.nat(9),
              maxLength: fc.nat(99),
              pattern: fc.constantFrom('^a=b$', '\\p{L}+', '[#,]\\\\'),
              values: fc.array(text, { minLength: 1, maxLength: 3 }),
            },
            ['name', 'type', 'access', 'count'],
          ),
          depth > 0 ? params(depth - 1) : fc.constant([]),
        )
        .map(([param, members]) =>
          param.type === 'group' ? { ...param, params: members } : param,
        ),
    );
  return listOf(
    plain(
      {
        params: params(2),
        name,
        package: fc.constant('BULKPKG'),
        exported: fc.boolean(),
        inbuf: fc.constantFrom('FML', 'STRING'),
        outbuf: fc.constant('VIEW32'),
        inview: text,
        description: text,
        safe: fc.boolean(),
        roles: fc.array(filled, { minLength: 1, maxLength: 2 }),
      },
      ['name', 'package', 'exported', 'inbuf', 'outbuf', 'params'],
    ),
    1,
  );
}
