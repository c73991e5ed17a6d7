import { findPath, flows, listPaths, type ServiceDefinition } from '../../model/definition.js';
import { mostOccurrences } from '../../model/message.js';
import { quote } from '../../model/wording.js';
import { hasAttribute } from '../catalogue.js';
import { setAttribute } from '../edits.js';
import { definitionOfElement, fieldsFor } from '../fields.js';
import { servicesOf } from '../references.js';
import {
  ancestorsOf,
  attributeOf,
  type ElementNode,
  elementsOf,
  findById,
  findByTag,
  idOf,
} from '../tree.js';
import type { Report } from './report.js';

/** The controls that give each service each of its fields, under `occurrence field`. */
export type Supplies = Map<ElementNode, Map<string, ElementNode>>;

function checkField(report: Report, node: ElementNode, known: ServiceDefinition[]): void {
  const field = attributeOf(node, 'field');
  const offered = known.map((service) => fieldsFor(report.root, node, service));
  if (offered.some((fields) => fields.has(field))) return;
  const fitting = offered.flatMap((fields) => [...fields.keys()]);
  const names = known.map(({ name }) => name).join(' or ');
  const param = known.map(({ params }) => findPath(params, field)?.at(-1)).find(Boolean);
  if (param && node.tag === 'jolt-table' && param.type === 'group') return;
  if (!param) {
    const use = (root: ElementNode, better: string): ElementNode =>
      setAttribute(root, node.key, 'field', better);
    return report.misspelt(node, `${names} has no field ${quote(field)}.`, field, fitting, use);
  }
  const why =
    flows(param, 'out') || param.access === 'none'
      ? 'does not suit this element'
      : 'is an input, and this element only shows';
  report.error(node, `${field} of ${names} ${why}.`);
}

function noteSupply(
  report: Report,
  node: ElementNode,
  service: ElementNode,
  supplies: Supplies,
): void {
  const field = attributeOf(node, 'field');
  const { params = [] } = definitionOfElement(service, report.setting.definitions) ?? {};
  const path = findPath(params, field, 'in') ?? findPath(params, field, 'out');
  const occurrence = Number(attributeOf(node, 'occurrence'));
  if (
    path &&
    !(Number.isInteger(occurrence) && occurrence >= 0 && occurrence < mostOccurrences(path))
  ) {
    report.error(node, `${field} has no occurrence ${attributeOf(node, 'occurrence')}.`);
  }
  if (!findPath(params, field, 'in') || node.tag === 'jolt-label') return;
  const slots = supplies.get(service) ?? new Map<string, ElementNode>();
  const rival = slots.get(`${occurrence} ${field}`);
  const isConditional = (control: ElementNode): boolean =>
    [control, ...ancestorsOf(report.root, control.key)].some((n) => n.attributes.has('visible-if'));
  if (rival && !isConditional(node) && !isConditional(rival)) {
    report.warn(
      node,
      `${idOf(rival) || 'Another control'} gives ${field} to ${idOf(service)} too.`,
    );
  }
  supplies.set(service, slots.set(`${occurrence} ${field}`, node));
}

function checkOptions(report: Report, node: ElementNode): void {
  const service = definitionOfElement(
    findById(report.root, attributeOf(node, 'options-service')),
    report.setting.definitions,
  );
  if (!service) return;
  const outputs = listPaths(service.params).flatMap(([path, param]) =>
    flows(param, 'out') ? path : [],
  );
  for (const name of ['options-field', 'options-label']) {
    const field =
      attributeOf(node, name) || (name === 'options-field' ? attributeOf(node, 'field') : '');
    if (!field || outputs.includes(field)) continue;
    report.misspelt(
      node,
      `${name}: ${service.name} has no output ${quote(field)}.`,
      field,
      outputs,
      (root, better) => setAttribute(root, node.key, name, better),
    );
  }
}

export function checkBindings(report: Report): Supplies {
  const { root, setting } = report;
  const supplies: Supplies = new Map();
  for (const node of elementsOf(root)) {
    const entry = setting.catalogue.get(node.tag);
    const isBindable =
      (hasAttribute(entry, 'service') && !entry?.unbound && !entry?.library) ||
      node.tag === 'jolt-column';
    if (!isBindable) continue;
    checkOptions(report, node);
    const services = servicesOf(root, node);
    const field = attributeOf(node, 'field');
    if (
      (field || node.tag === 'jolt-table') &&
      services.length === 0 &&
      !node.attributes.has('service') &&
      node.tag !== 'jolt-column'
    ) {
      if (findByTag(root, 'jolt-service').length > 1)
        report.error(node, 'There are several services, and it names none.');
      else report.warn(node, 'There is no service in the form for it.');
    }
    const known = services.flatMap(
      (service) => definitionOfElement(service, setting.definitions) ?? [],
    );
    if (!field) continue;
    if (known.length > 0 && known.length === services.length) checkField(report, node, known);
    if (hasAttribute(entry, 'occurrence'))
      for (const service of services) noteSupply(report, node, service, supplies);
  }
  return supplies;
}
