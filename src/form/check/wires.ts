import { findPath, listPaths } from '../../model/definition.js';
import { nearestName, quote } from '../../model/wording.js';
import { remove, setAttribute } from '../edits.js';
import { definitionOfElement } from '../fields.js';
import { servicesOf, wiresFrom } from '../references.js';
import { attributeOf, type ElementNode, findById, findByTag } from '../tree.js';
import { findLoops, type Report } from './report.js';

function checkEnds(report: Report, wire: ElementNode): void {
  const { root, setting } = report;
  const missing = ['from', 'on', 'to', 'do'].filter((name) => !attributeOf(wire, name));
  if (missing.length > 0) {
    const fix = {
      label: 'Remove the wire',
      apply: (tree: ElementNode) => remove(tree, [wire.key]),
    };
    return report.error(wire, `The wire dangles: it has no "${missing.join('", "')}".`, fix);
  }
  const [source, target] = ['from', 'to'].map((end) => findById(root, attributeOf(wire, end)));
  const choose = (name: string, message: string, names: string[]): void =>
    report.misspelt(wire, message, attributeOf(wire, name), names, (tree, better) =>
      setAttribute(tree, wire.key, name, better),
    );
  const [event, action] = [attributeOf(wire, 'on'), attributeOf(wire, 'do')];
  // Any DOM event will do, so only a near miss of a declared one is a mistake.
  const events = setting.catalogue.get(source?.tag ?? '')?.events.map(({ name }) => name) ?? [];
  if (!events.includes(event) && event.length > 6 && nearestName(event, events))
    choose('on', `It never fires ${quote(event)}.`, events);
  const actions = setting.catalogue.get(target?.tag ?? '')?.actions.map(({ name }) => name) ?? [];
  if (target && !actions.includes(action))
    choose('do', `${attributeOf(wire, 'to')} has no action ${quote(action)}.`, actions);
  const fields = [
    ['field', 'in', action === 'setInputValue' && target],
    ['from-field', 'out', wire.attributes.has('from-field') && source],
  ] as const;
  for (const [name, direction, end] of fields) {
    const service = definitionOfElement(end || undefined, setting.definitions);
    if (!service || findPath(service.params, attributeOf(wire, name), direction)) continue;
    const paths = listPaths(service.params)
      .map(([path]) => path)
      .filter((path) => findPath(service.params, path, direction));
    choose(
      name,
      `${name}: ${service.name} has no ${direction}put ${quote(attributeOf(wire, name))}.`,
      paths,
    );
  }
}

function checkButton(report: Report, button: ElementNode): void {
  const wires = wiresFrom(report.root, button);
  const names = attributeOf(button, 'service');
  if (wires.length === 0 && !names && servicesOf(report.root, button).length === 0) {
    report.warn(button, 'It calls no service and starts no wire, so it does nothing.');
  }
  const isAtOdds = (wire: ElementNode): boolean =>
    wire.attributes.has('confirm') ||
    /^(clear|reset|validate|beginTransaction)$/.test(attributeOf(wire, 'do')) ||
    (attributeOf(wire, 'do') === 'callService' &&
      names.split(/\s+/).includes(attributeOf(wire, 'to')));
  if (!names || !wires.some(isAtOdds)) return;
  const fix = {
    label: 'Leave it to its wires',
    apply: (root: ElementNode) => setAttribute(root, button.key, 'service', undefined),
  };
  report.error(button, `It calls ${names} at once, whatever its wires say.`, fix);
}

export function checkWires(report: Report): void {
  const { root } = report;
  const wires = findByTag(root, 'jolt-wire');
  for (const wire of wires) checkEnds(report, wire);
  for (const button of findByTag(root, 'jolt-button')) checkButton(report, button);
  const setOff = (wire: ElementNode): ElementNode[] => {
    const target =
      attributeOf(wire, 'do') === 'callService' && findById(root, attributeOf(wire, 'to'));
    return target ? wiresFrom(root, target) : [];
  };
  for (const loop of findLoops(wires, setOff)) {
    report.error(
      loop[0]!,
      `These wires form a loop: ${loop.map((wire) => attributeOf(wire, 'from')).join(' → ')}.`,
    );
  }
}
