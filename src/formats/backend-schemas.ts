import * as v from 'valibot';
import { type HttpBackend, httpDialects } from '../model/http-backend.js';
import type { SqlBackend } from '../model/sql-backend.js';
import { count, flag, listOf, oneOf, text } from './value-schemas.js';

const part = (entries: v.ObjectEntries): v.GenericSchema =>
  v.object(entries, ({ path }) => (path ? 'It is missing.' : 'It must be an object.'));

const style = { name: text, style: text, explode: flag };
const input = part({ param: text, in: oneOf(['path', 'query', 'header', 'cookie']), ...style });
const keyPairs = listOf(v.tuple([text, text], 'It must be a list.'));

const body = part({
  type: text,
  whole: v.optional(text),
  required: v.optional(flag),
  nulls: v.optional(listOf(text)),
  fields: v.optional(listOf(part({ ...style, type: v.optional(text) }))),
});

const reply = part({
  accept: v.optional(text),
  whole: v.optional(text),
  error: v.optional(text),
  failures: v.optional(v.record(text, text, 'It must be an object.')),
});

const credential = part({
  scheme: text,
  kind: oneOf(['bearer', 'basic', 'apiKey']),
  in: v.optional(oneOf(['header', 'query', 'cookie'])),
  name: v.optional(text),
});

const http = {
  kind: text,
  dialect: v.optional(oneOf(httpDialects)),
  url: v.optional(text),
  method: v.optional(text),
  path: v.optional(text),
  inputs: v.optional(listOf(input)),
  body: v.optional(body),
  reply: v.optional(reply),
  inKeys: v.optional(keyPairs),
  outKeys: v.optional(keyPairs),
  security: v.optional(listOf(listOf(credential))),
} satisfies Record<keyof HttpBackend, v.GenericSchema>;

const sql = {
  kind: text,
  source: text,
  statement: text,
  maxRows: v.optional(count),
  notFound: v.optional(text),
} satisfies Record<keyof SqlBackend, v.GenericSchema>;

/** The keys that each kind of back end may have. */
export const backendKeys = new Map<unknown, v.ObjectEntries>([
  ['http', http],
  ['sql', sql],
]);
