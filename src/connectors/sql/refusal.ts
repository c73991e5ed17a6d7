interface DatabaseError extends Error {
  code?: string;
  detail?: string;
  column?: string;
  constraint?: string;
}

/** Both databases put an expression where a name would be if there is none, and that is SQL. */
const ifNames = (text = ''): string | undefined =>
  /^[\p{L}\p{N}_]+(,? [\p{L}\p{N}_]+)*$/u.test(text) ? text : undefined;

const duplicate = (columns?: string): string =>
  `Another row already has this ${columns?.replaceAll(', ', ' and ') ?? 'value'}.`;
const missing = (column = 'A required column'): string => `${column} needs a value.`;
const brokenRule = (name?: string): string =>
  name ? `The values break the rule ${name}.` : 'The values break a rule of the table.';
const brokenReference = (verb: string): string =>
  verb === 'delete'
    ? 'Other rows still refer to this one.'
    : `A value refers to a row that does not exist${verb === 'insert' ? '' : ', or other rows still refer to this one'}.`;
const misfit = 'A value does not fit the type of its column.';

function sqliteRefusal({ code, message }: DatabaseError, verb: string): string | undefined {
  if (code === 'SQLITE_MISMATCH' || code === 'SQLITE_CONSTRAINT_DATATYPE') return misfit;
  if (!code?.startsWith('SQLITE_CONSTRAINT')) return undefined;
  if (message.startsWith('FOREIGN KEY')) return brokenReference(verb);
  if (code.endsWith('TRIGGER')) return message;
  const subject = /failed: (.*)/.exec(message)?.[1] ?? '';
  const columns = ifNames(subject.replace(/(^|, )[^.]*\./g, '$1'));
  if (message.startsWith('UNIQUE')) return duplicate(columns);
  if (message.startsWith('NOT NULL')) return missing(columns);
  return brokenRule(subject.includes(' ') ? undefined : ifNames(subject));
}

function postgresRefusal(error: DatabaseError, verb: string): string | undefined {
  const { code = '', detail = '' } = error;
  const columns = ifNames(/^[^(]*\((.*?)\)=\(/.exec(detail)?.[1]?.replaceAll('"', ''));
  if (code === '23505') return duplicate(columns);
  if (code === '23502') return missing(error.column);
  if (code === '23503' || code === '23001') return brokenReference(verb);
  if (code.startsWith('23')) return brokenRule(error.constraint);
  if (code === '22001') return 'A value is too long for its column.';
  if (code === '22003') return 'A number is too large for its column.';
  if (/^22(P02|007|008)$/.test(code)) return misfit;
  if (code === '40001' || code === '40P01') return 'Another change got in the way. Try again.';
  return code === 'P0001' ? error.message : undefined;
}

/**
 * Why the database refused the caller's data, with names but no values or SQL; undefined for any
 * other error. What a trigger raises was written for the caller, and passes as it is.
 */
export function refusalOf(error: unknown, verb: string): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return sqliteRefusal(error, verb) ?? postgresRefusal(error, verb);
}
