import { unknownFieldMessage } from '../../model/codec.js';
import { findParam, flows, type ServiceDefinition } from '../../model/definition.js';
import { type SqlBackend, sqlLimits } from '../../model/sql-backend.js';
import { quote } from '../../model/wording.js';
import type { SqlDialect } from './source.js';
import { type Token, tokenize } from './tokens.js';

const queryVerbs = ['select', 'with', 'values', 'table'];
const verbs = [...queryVerbs, 'insert', 'update', 'delete', 'replace', 'merge', 'call'];
const writing =
  /(?:^|[()] )(insert(?= into| or)|replace(?= into)|merge(?= into)|delete(?= from)|update)\b/;

export interface Statement {
  /** Without blanks and semicolons at either end. */
  tokens: Token[];
  /** Its first word, or the write inside a `with`. */
  verb: string;
  isQuery: boolean;
}

export function parseStatement(sql: string, dialect: SqlDialect): Statement {
  const all = tokenize(sql, dialect);
  const isCode = ({ kind, text }: Token): boolean => kind !== 'blank' && text !== ';';
  const tokens = all.slice(all.findIndex(isCode), all.findLastIndex(isCode) + 1);
  const code = tokens
    .filter(isCode)
    .map(({ kind, text }) => (kind === 'quoted' ? '""' : text.toLowerCase()));
  const first = code.find((text) => text !== '(') ?? '';
  const verb = (first === 'with' && writing.exec(code.join(' '))?.[1]) || first;
  return { tokens, verb, isQuery: queryVerbs.includes(verb) };
}

function tokenProblem(service: ServiceDefinition, { kind, text }: Token): string | undefined {
  if (text === ';') return 'A service runs one statement, and this is several.';
  if (kind === 'unclosed') return `The quote or comment at ${quote(text)} is never closed.`;
  if (kind === 'placeholder') return `Write a parameter as :NAME, not as ${text}.`;
  if (kind !== 'parameter') return undefined;
  const param = findParam(service.params, text.slice(1), 'in');
  if (!param) return unknownFieldMessage(service, text.slice(1), 'in');
  if (param.count === 1 && param.type !== 'group') return undefined;
  return `${text} stands for one value, so its input needs a count of 1 and cannot be a group.`;
}

export function problemsOf(
  service: ServiceDefinition,
  { maxRows = sqlLimits.defaultRows }: SqlBackend,
  { tokens, verb, isQuery }: Statement,
): string[] {
  const problems = tokens.flatMap((token) => tokenProblem(service, token) ?? []);
  if (!verb) problems.push('The statement is empty.');
  else if (!verbs.includes(verb)) {
    problems.push(`A statement begins with one of ${verbs.join(', ')}; not ${quote(verb)}.`);
  } else if (service.safe && !isQuery) {
    problems.push(`${service.name} is marked safe, so its statement cannot ${verb}.`);
  }
  if (!Number.isInteger(maxRows) || maxRows < 1 || maxRows > sqlLimits.mostRows) {
    problems.push(`maxRows is a whole number from 1 to ${sqlLimits.mostRows}.`);
  }
  for (const param of service.params) {
    if (param.type === 'group' && flows(param, 'out')) {
      problems.push(`The output ${param.name} is a group, which no column can fill.`);
    }
  }
  return [...new Set(problems)];
}

/**
 * What is wrong with a service's statement, as far as can be told without its database.
 * With no `dialect`, it passes if it would on either.
 */
export function checkStatement(service: ServiceDefinition, dialect?: SqlDialect): string[] {
  const { backend } = service;
  if (backend?.kind !== 'sql') return [];
  const on = (one: SqlDialect): string[] =>
    problemsOf(service, backend, parseStatement(backend.statement, one));
  if (dialect) return on(dialect);
  const [postgres, sqlite] = [on('postgres'), on('sqlite')];
  return sqlite.length < postgres.length ? sqlite : postgres;
}
