import { type Expression, isId, parseExpression } from '../../src/model/expression-syntax.js';

/** One comparison of a condition that is simple enough to be said as a sentence. */
export interface Clause {
  id: string;
  test: keyof typeof tests;
  /** Text or a number as it is typed, or with `isOther` the id of another element. */
  value: string;
  isOther?: boolean;
}

export interface Sentence {
  joiner: '&&' | '||';
  clauses: Clause[];
}

export const tests = {
  '==': 'is',
  '!=': 'is not',
  '>': 'is more than',
  '>=': 'is at least',
  '<': 'is less than',
  '<=': 'is at most',
  contains: 'contains',
  filled: 'is filled in',
  empty: 'is empty',
  on: 'is on',
  off: 'is off',
};

export const takesValue = (test: Clause['test']): boolean =>
  !['filled', 'empty', 'on', 'off'].includes(test);

function writeClause({ id, test, value, isOther }: Clause): string {
  const isNumber = /^-?(0|[1-9]\d*)(\.\d+)?$/.test(value);
  const operand = isOther || isNumber ? value : `'${value.replace(/['\\]/g, '\\$&')}'`;
  const special: Partial<Record<Clause['test'], string>> = {
    contains: `contains(${id}, ${operand})`,
    filled: `!empty(${id})`,
    empty: `empty(${id})`,
    on: id,
    off: `!${id}`,
  };
  return special[test] ?? `${id} ${test} ${operand}`;
}

export function writeSentence({ joiner, clauses }: Sentence): string {
  return clauses
    .filter(({ id }) => id)
    .map(writeClause)
    .join(` ${joiner} `);
}

const idIn = (part?: Expression): string | undefined =>
  part && !part.operands && isId(part.token) ? part.token : undefined;

function readClause(part: Expression): Clause | undefined {
  const { token, operands: [first, second] = [] } = part;
  if (idIn(part)) return { id: token, test: 'on', value: '' };
  const inner = token === '!' && readClause(first!);
  if (inner)
    return inner.test === 'on' || inner.test === 'empty'
      ? { ...inner, test: inner.test === 'on' ? 'off' : 'filled' }
      : undefined;
  const id = idIn(first);
  if (!id || !Object.hasOwn(tests, token)) return undefined;
  if (!second) return token === 'empty' ? { id, test: token, value: '' } : undefined;
  const negated =
    second.token === '-' && second.operands?.length === 1 && second.operands[0]!.token;
  if (negated && /^\d/.test(negated))
    return { id, test: token as Clause['test'], value: `-${negated}` };
  const isText = /^['"]/.test(second.token);
  const value = isText ? second.token.slice(1, -1).replace(/\\(.)/g, '$1') : second.token;
  if (second.operands || !(isText || idIn(second) || /\d/.test(value))) return undefined;
  return { id, test: token as Clause['test'], value, isOther: !!idIn(second) };
}

/** Undefined for a condition that is more than a list of simple comparisons. */
export function readSentence(source: string): Sentence | undefined {
  if (!source.trim()) return { joiner: '&&', clauses: [] };
  try {
    const expression = parseExpression(source);
    const joiner = expression.token === '||' ? '||' : '&&';
    const flatten = (part: Expression): Expression[] =>
      part.token === joiner ? part.operands!.flatMap(flatten) : [part];
    const clauses = flatten(expression).map(readClause);
    return clauses.every((clause) => !!clause) ? { joiner, clauses } : undefined;
  } catch {
    return undefined;
  }
}
