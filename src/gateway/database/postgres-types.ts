import pg from 'pg';

type Parser = (text: string) => unknown;

const { builtins } = pg.types;

/** The parsers below rely on these, whatever the server or the role has as defaults. */
export const textFormatSettings = [
  "set local timezone = 'UTC'",
  "set local datestyle = 'ISO'",
  "set local bytea_output = 'hex'",
  'set local extra_float_digits = 3',
  'set local standard_conforming_strings = on',
].join(';');

const timestamp: Parser = (text) => text.replace(' ', 'T').replace(/\+00$/, 'Z');

const parsers = new Map<number, Parser>([
  [builtins.BOOL, (text) => text === 't'],
  [builtins.BYTEA, (text) => Buffer.from(text.slice(2), 'hex')],
  [builtins.INT2, Number],
  [builtins.INT4, Number],
  [builtins.INT8, (text) => (Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text))],
  [builtins.FLOAT4, Number],
  [builtins.FLOAT8, Number],
  [builtins.TIMESTAMP, timestamp],
  [builtins.TIMESTAMPTZ, timestamp],
]);

/** Any other type stays text: pg's own parsers would round JSON's numbers and shift dates. */
export const exactTypes: pg.CustomTypesConfig = {
  getTypeParser: (type: number) => parsers.get(type) ?? String,
};
