import { MessageError } from '../../src/model/errors.js';
import { inDocumentOrder } from './document-order.js';
import { InputControl } from './input-control.js';

export function inputControlsIn(elements: Iterable<Element>): InputControl[] {
  return [...elements].filter((element) => element instanceof InputControl);
}

/** Shows each problem on its control, focuses the first, and gives one error that sums them up. */
export function reportProblems(problems: Map<InputControl, string>): MessageError {
  const controls = [...problems.keys()].sort(inDocumentOrder);
  const fields = controls.map((control) => ({
    field: control.field,
    occurrence: control.index,
    message: control.validate(problems.get(control)),
  }));
  controls[0]!.attract();
  const lines = controls
    .slice(0, 3)
    .map((control) => `${control.labelText}: ${problems.get(control)}`);
  return new MessageError(lines.join(' ') + (controls.length > 3 ? ' …' : ''), fields);
}

/** Checks the controls inside an element. With `tellService`, a status shows the summary too. */
export function validateWithin(
  container: Element,
  tellService?: boolean,
): MessageError | undefined {
  const controls = inputControlsIn(container.querySelectorAll('*')).filter(
    ({ problem }) => problem,
  );
  if (!controls[0]) return undefined;
  const error = reportProblems(new Map(controls.map((control) => [control, control.problem])));
  if (tellService) controls[0].sources[0]?.fail(error);
  return error;
}
