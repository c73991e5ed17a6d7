import { compareDecimals } from '../../model/decimal.js';
import { EventError } from '../../model/errors.js';
import { type Message, type Value, valuesAt } from '../../model/message.js';
import { Misfit } from '../../model/misfit.js';
import { toScalar } from '../../model/scalar.js';
import { type FilterNode, parseFilter } from './filter-syntax.js';
import { compilePattern } from './pattern.js';

export type Filter = (message: Message) => boolean;
type Operand = string | number | undefined;
type Evaluator<Result> = (message: Message) => Result;
type Binary = Extract<FilterNode, { kind: 'binary' }>;

const arithmetic: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '^': (a, b) => a ^ b,
};

const comparisons: Record<string, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const isAny = (node: FilterNode): boolean => node.kind === 'field' && node.occurrence === 'any';

function toOperand(value: Value | undefined): Operand {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'object' ? undefined : value;
}

const textOrder = (a: Operand = '', b: Operand = ''): number =>
  String(a) < String(b) ? -1 : Number(String(a) > String(b));

/** Exact for 64-bit and decimal values. NaN, which equals nothing, when one is not a number. */
function numberOrder(a: Operand = 0, b: Operand = 0): number {
  const [x, y] = [a, b].map((operand) => toScalar('decimal', String(operand)));
  return x instanceof Misfit || y instanceof Misfit ? NaN : compareDecimals(String(x), String(y));
}

function orderFor({ left, right }: Binary): (a: Operand, b: Operand) => number {
  if (left.kind === 'string' || right.kind === 'string') return textOrder;
  if (left.kind !== 'field' || right.kind !== 'field') return numberOrder;
  return (a, b) => {
    const order = numberOrder(a, b);
    return Number.isNaN(order) ? textOrder(a, b) : order;
  };
}

/** The values that one side of a comparison stands for: all of a field's, for `FIELD[?]`. */
function candidates(node: FilterNode): Evaluator<Operand[]> {
  if (node.kind === 'field' && isAny(node)) {
    return (message) => valuesAt(message, node.name).flatMap((value) => toOperand(value) ?? []);
  }
  const value = operand(node);
  return (message) => [value(message)];
}

function comparison(node: Binary): Filter {
  const { operator, left, right } = node;
  // Every pair would have to be tried, which is not linear.
  if (isAny(left) && isAny(right)) {
    throw new EventError('TPEINVAL', 'Only one side of a comparison may have [?].');
  }
  const [lefts, rights] = [candidates(left), candidates(right)];
  const [holds, order] = [comparisons[operator], orderFor(node)];
  if (holds) {
    return (message) => {
      const others = rights(message);
      return lefts(message).some((a) => others.some((b) => holds(order(a, b))));
    };
  }
  if (right.kind !== 'string') {
    throw new EventError('TPEINVAL', `${operator} needs a quoted regular expression on its right.`);
  }
  const matches = compilePattern(right.text);
  return (message) => lefts(message).some((a = '') => matches(String(a)) === (operator === '%%'));
}

function isCondition(node: FilterNode): boolean {
  if (node.kind === 'unary') return node.operator === '!';
  return node.kind === 'binary' && !(node.operator in arithmetic);
}

function operand(node: FilterNode): Evaluator<Operand> {
  if (isCondition(node)) {
    const holds = condition(node);
    return (message) => Number(holds(message));
  }
  if (node.kind === 'number' || node.kind === 'string') return () => node.text;
  if (node.kind === 'field') {
    const { name, occurrence } = node;
    if (occurrence !== 'any') return (message) => toOperand(valuesAt(message, name)[occurrence]);
    throw new EventError('TPEINVAL', `${name}[?] can be compared, but not computed with.`);
  }
  if (node.kind === 'binary') {
    const [left, right, compute] = [
      number(node.left),
      number(node.right),
      arithmetic[node.operator]!,
    ];
    return (message) => compute(left(message), right(message));
  }
  const { operator, operand: inner } = node;
  // As text, a negative constant keeps all its digits.
  if (operator === '-' && inner.kind === 'number') return () => `-${inner.text}`;
  const value = number(inner);
  return (message) =>
    operator === '~' ? ~value(message) : value(message) * (operator === '-' ? -1 : 1);
}

function number(node: FilterNode): Evaluator<number> {
  const value = operand(node);
  return (message) => Number(value(message) ?? 0);
}

function condition(node: FilterNode): Filter {
  if (node.kind === 'field') {
    // A field on its own asks whether it is present.
    const { name, occurrence } = node;
    return (message) =>
      valuesAt(message, name).some(
        (value, index) => value !== null && (occurrence === 'any' || occurrence === index),
      );
  }
  if (node.kind === 'unary' && node.operator === '!') {
    const holds = condition(node.operand);
    return (message) => !holds(message);
  }
  if (node.kind !== 'binary' || !isCondition(node)) {
    const value = number(node);
    return (message) => Boolean(value(message));
  }
  if (node.operator !== '&&' && node.operator !== '||') return comparison(node);
  const [left, right] = [condition(node.left), condition(node.right)];
  if (node.operator === '&&') return (message) => left(message) && right(message);
  return (message) => left(message) || right(message);
}

/** Compiles an FML boolean expression. An empty one lets everything through. */
export function compileFilter(source: string): Filter {
  return source.trim() ? condition(parseFilter(source)) : () => true;
}
