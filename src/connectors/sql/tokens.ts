import type { SqlDialect } from './source.js';

export interface Token {
  kind: 'blank' | 'quoted' | 'parameter' | 'placeholder' | 'word' | 'symbol' | 'unclosed';
  text: string;
}

type Rule = [Token['kind'], RegExp];

const common: Rule[] = [
  ['blank', /\s+|--[^\r\n]*/y],
  ['quoted', /'[^']*'|"[^"]*"/y],
  ['unclosed', /['"][^]*/y],
  ['symbol', /::/y],
  ['parameter', /:[\p{L}_][\p{L}\p{M}\p{N}_]*/uy],
  ['word', /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_$]*/uy],
  ['symbol', /[^]/uy],
];

const rules: Record<SqlDialect, Rule[]> = {
  sqlite: [
    ['quoted', /`[^`]*`|\[[^\]]*\]/y],
    ['unclosed', /[`[][^]*/y],
    ['placeholder', /\?\d*|[@$]\w+|:\d+/y],
    ...common,
  ],
  postgres: [
    ['quoted', /e'(?:[^'\\]|\\[^]|'')*'|(\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$)[^]*?\1/iuy],
    ['unclosed', /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$[^]*/uy],
    ['placeholder', /\$\d+/y],
    ...common,
  ],
};

/** Comments nest in PostgreSQL, and not in SQLite. */
function blockComment(sql: string, start: number, dialect: SqlDialect): Token {
  const marks = dialect === 'postgres' ? /\/\*|\*\//g : /\*\//g;
  marks.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const mark = marks.exec(sql);
    if (!mark) return { kind: 'unclosed', text: sql.slice(start) };
    depth += mark[0] === '/*' ? 1 : -1;
  }
  return { kind: 'blank', text: sql.slice(start, marks.lastIndex) };
}

function tokenAt(sql: string, start: number, dialect: SqlDialect): Token {
  if (sql.startsWith('/*', start)) return blockComment(sql, start, dialect);
  const [kind, pattern] = rules[dialect].find(([, candidate]) => {
    candidate.lastIndex = start;
    return candidate.test(sql);
  })!;
  return { kind, text: sql.slice(start, pattern.lastIndex) };
}

/** Splits SQL just far enough to tell code from quotes and comments. */
export function tokenize(sql: string, dialect: SqlDialect): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < sql.length; start += tokens.at(-1)!.text.length) {
    tokens.push(tokenAt(sql, start, dialect));
  }
  return tokens;
}
