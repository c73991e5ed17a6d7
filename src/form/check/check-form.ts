import { carriedDefinition } from '../carried-definitions.js';
import { type ElementNode, elementsOf } from '../tree.js';
import { checkBindings } from './bindings.js';
import { checkMarkup } from './markup.js';
import { type CheckSetting, type Problem, Report } from './report.js';
import { checkServices } from './services.js';
import { checkWires } from './wires.js';

/** Everything wrong with a form, in the order of its markup. The designer and `jolt check` share it. */
export function checkForm(root: ElementNode, setting: CheckSetting): Problem[] {
  const definitions: CheckSetting['definitions'] = (name) =>
    carriedDefinition(root, name) ?? setting.definitions(name);
  const report = new Report(root, { ...setting, definitions });
  checkMarkup(report);
  checkServices(report, checkBindings(report));
  checkWires(report);
  const order = new Map(elementsOf(root).map((node, index) => [node, index]));
  return report.problems.sort((a, b) => order.get(a.node)! - order.get(b.node)!);
}
