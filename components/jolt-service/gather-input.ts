import { JoltMessage } from '../../src/client/message.js';
import type { ServiceDefinition } from '../../src/model/definition.js';
import { type FieldProblem, MessageError } from '../../src/model/errors.js';
import type { InputValue, Message } from '../../src/model/message.js';
import { Misfit } from '../../src/model/scalar.js';
import { inDocumentOrder } from '../core/document-order.js';
import { InputControl } from '../core/input-control.js';
import type { JoltServiceElement } from './index.js';

/** Values given by script or wire, by field and then by occurrence. */
export type ScriptedInput = Map<string, Map<number, InputValue>>;

export function inputControlsOf(service: JoltServiceElement): InputControl[] {
  return [...service.members].filter((member) => member instanceof InputControl);
}

/**
 * What a call sends: the values set by script or wire, then what the controls show.
 *
 * @throws MessageError for the controls whose values do not fit, having focused the first.
 */
export function gatherInput(
  service: JoltServiceElement,
  definition: ServiceDefinition,
  scripted: ScriptedInput,
): Message {
  const message = new JoltMessage(definition, 'in');
  for (const [field, values] of scripted) {
    for (const [occurrence, value] of values) message.set(field, value, occurrence);
  }
  const problems = new Map<InputControl, FieldProblem>();
  for (const control of inputControlsOf(service)) {
    const { field, mistake } = control;
    const occurrence = control.occurrence ?? 0;
    const param = control.paramOf(service, 'in');
    const value = param || mistake ? control.read(param) : undefined;
    if (value === undefined) continue;
    // To go ahead without a value that someone typed could do harm.
    if (!param) problems.set(control, { field, occurrence, message: mistake! });
    else if (value instanceof Misfit) problems.set(control, { field, occurrence, ...value });
    else message.set(field, value, occurrence);
  }
  if (problems.size === 0) return message.toJSON();
  const faulty = [...problems.keys()].sort(inDocumentOrder);
  faulty[0]!.focus();
  const summary = faulty.map(
    (control) => `${control.labelText}: ${problems.get(control)!.message}`,
  );
  throw new MessageError(summary.join(' '), [...problems.values()]);
}
