import { JoltError } from '../../src/model/errors.js';
import { evaluate, type Operand, toNumber } from '../../src/model/expression.js';
import { parseExpression } from '../../src/model/expression-syntax.js';
import { findById, unknownElement } from './directory.js';
import { JoltElement } from './jolt-element.js';

function operandOf(element: Element): Operand {
  if (element instanceof JoltElement) {
    const { repeat, row } = element.around;
    return repeat && !row ? repeat.valuesOf(element.id) : element.operand;
  }
  const { type, checked, value } = element as HTMLInputElement;
  if (type === 'checkbox' || type === 'radio') return checked;
  const text = String(value ?? '') || null;
  return text && (type === 'number' || type === 'range') ? toNumber(text) : text;
}

/** Evaluates an expression with the values of the elements that `reader` can see. */
export function evaluateFor(reader: JoltElement, source: string): Operand {
  return evaluate(parseExpression(source), (id) => {
    const element = findById(reader, id);
    if (!element) throw new JoltError('TPEINVAL', unknownElement(reader, id));
    return operandOf(element);
  });
}
