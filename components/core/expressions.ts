import { JoltError } from '../../src/model/errors.js';
import { evaluate, type Operand, toNumber } from '../../src/model/expression.js';
import { parseExpression } from '../../src/model/expression-syntax.js';
import { findById, unknownElement } from './directory.js';
import { JoltElement } from './jolt-element.js';

/** The element that an id stands for; from outside a repeat, its copy in each row. */
export function elementsOf(reader: JoltElement, id: string): Element | Element[] {
  const element = findById(reader, id);
  if (!element) throw new JoltError('TPEINVAL', unknownElement(reader, id));
  const { repeat, row } = element instanceof JoltElement ? element.around : {};
  return repeat && !row ? repeat.copiesOf(id) : element;
}

function operandOf(element: Element | Element[]): Operand {
  if (Array.isArray(element)) return element.map(operandOf);
  if (element instanceof JoltElement) return element.operand;
  const { type, checked, value } = element as HTMLInputElement;
  if (type === 'checkbox' || type === 'radio') return checked;
  const text = String(value ?? '') || null;
  return text && (type === 'number' || type === 'range') ? toNumber(text) : text;
}

/** Evaluates an expression with the values of the elements that `reader` can see. */
export function evaluateFor(reader: JoltElement, source: string): Operand {
  return evaluate(parseExpression(source), (id) => operandOf(elementsOf(reader, id)));
}
