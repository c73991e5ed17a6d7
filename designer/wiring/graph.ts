import { hasAttribute } from '../../src/form/catalogue.js';
import { definitionOfElement } from '../../src/form/fields.js';
import { isSession, isSource, servicesOf, sessionOf } from '../../src/form/references.js';
import {
  attributeOf,
  type ElementNode,
  elementsOf,
  findById,
  findByTag,
  idOf,
} from '../../src/form/tree.js';
import { findPath, flows, listPaths } from '../../src/model/definition.js';
import type { Workspace } from '../state/workspace.js';

/** `value`, `output`, `event` and `session` lead out of an element; the others lead in. */
export type PortKind =
  'value' | 'output' | 'event' | 'session' | 'input' | 'show' | 'action' | 'uses';

export interface Port {
  node: ElementNode;
  kind: PortKind;
  name: string;
}

export interface Edge {
  from: Port;
  to: Port;
  /** The element whose markup it stands for. */
  owner: ElementNode;
}

export interface Card {
  node: ElementNode;
  inlets: Port[];
  outlets: Port[];
}

/** Above this many elements, only the selection's neighbourhood is shown. */
const mostCards = 24;
const mostSpareFields = 6;

export const portKey = ({ node, kind, name }: Port): string => `${node.key} ${kind} ${name}`;
export const leadsOut = ({ kind }: Port): boolean =>
  ['value', 'output', 'event', 'session'].includes(kind);

const port = (node: ElementNode, kind: PortKind, name = ''): Port => ({ node, kind, name });

function bindingEdges(
  { editor: { root }, definitions, catalogue }: Workspace,
  node: ElementNode,
): Edge[] {
  const edge = (from: Port, to: Port): Edge => ({ from, to, owner: node });
  const session = isSource(node) && sessionOf(root, node);
  if (session) return [edge(port(session, 'session'), port(node, 'uses'))];
  const entry = catalogue.get(node.tag);
  if (!hasAttribute(entry, 'service') || entry?.unbound) return [];
  const field = attributeOf(node, 'field');
  const supplier = findById(root, attributeOf(node, 'options-service'));
  const fed = attributeOf(node, 'selection-service')
    .split(/\s+/)
    .flatMap((id) => findById(root, id) ?? []);
  return [
    ...(supplier
      ? [edge(port(supplier, 'event', 'serviceReturned'), port(node, 'show', 'options'))]
      : []),
    ...fed.map((service) =>
      edge(port(node, 'event', 'dataChanged'), port(service, 'action', 'setInputValue')),
    ),
    ...servicesOf(root, node).flatMap((service) => {
      if (node.tag === 'jolt-button')
        return edge(port(node, 'event', 'actionPerformed'), port(service, 'action', 'callService'));
      if (node.tag === 'jolt-table')
        return edge(port(service, 'event', 'serviceReturned'), port(node, 'show'));
      const { params } = definitionOfElement(service, definitions) ?? {};
      const sends = field && node.tag !== 'jolt-label' && params && findPath(params, field, 'in');
      const shows =
        field && (params ? findPath(params, field, 'out') : service.tag !== 'jolt-service');
      return [
        ...(sends ? [edge(port(node, 'value'), port(service, 'input', field))] : []),
        ...(shows ? [edge(port(service, 'output', field), port(node, 'show'))] : []),
      ];
    }),
  ];
}

function wireEdge(root: ElementNode, wire: ElementNode): Edge[] {
  const [source, target] = ['from', 'to'].map((end) => findById(root, attributeOf(wire, end)));
  const [field, fromField] = [attributeOf(wire, 'field'), attributeOf(wire, 'from-field')];
  if (!source || !target) return [];
  const from =
    fromField && isSource(source)
      ? port(source, 'output', fromField)
      : port(source, 'event', attributeOf(wire, 'on'));
  const to =
    field && attributeOf(wire, 'do') === 'setInputValue'
      ? port(target, 'input', field)
      : port(target, 'action', attributeOf(wire, 'do'));
  return [{ from, to, owner: wire }];
}

/** The ports that an element offers. Few of a long list of fields are shown, unless it is selected. */
function offeredPorts(workspace: Workspace, node: ElementNode): Port[] {
  const entry = workspace.catalogue.get(node.tag);
  const isSelected = workspace.editor.selection.includes(node);
  const paths = listPaths(definitionOfElement(node, workspace.definitions)?.params ?? []).filter(
    ([, { type }]) => type !== 'group',
  );
  const fields = (direction: 'in' | 'out'): Port[] =>
    paths
      .filter(([, param]) => flows(param, direction))
      .slice(0, isSelected ? 40 : mostSpareFields)
      .map(([path]) => port(node, `${direction}put`, path));
  const isControl = hasAttribute(entry, 'occurrence');
  // A control's own events and actions are many and rarely wired, so they wait for its selection.
  const { events = [], actions = [] } = isControl && !isSelected ? {} : (entry ?? {});
  return [
    ...(isControl && node.tag !== 'jolt-label' ? [port(node, 'value')] : []),
    ...(isControl || node.tag === 'jolt-table' ? [port(node, 'show')] : []),
    ...(isSession(node) ? [port(node, 'session')] : isSource(node) ? [port(node, 'uses')] : []),
    ...fields('in'),
    ...fields('out'),
    ...events
      .filter(({ name }) => isSelected || name !== 'propertyChange')
      .map(({ name }) => port(node, 'event', name)),
    ...actions
      .filter(({ name }) => isSelected || !/^(setInputValue|log)/.test(name))
      .map(({ name }) => port(node, 'action', name)),
  ];
}

export function buildGraph(workspace: Workspace): {
  cards: Card[];
  edges: Edge[];
  isPartial: boolean;
} {
  const { root, selection } = workspace.editor;
  const all = [
    ...elementsOf(root).flatMap((node) => bindingEdges(workspace, node)),
    ...findByTag(root, 'jolt-wire').flatMap((wire) => wireEdge(root, wire)),
  ];
  const linked = new Set(all.flatMap(({ from, to }) => [from.node, to.node]));
  const hasPorts = (node: ElementNode): boolean => {
    const { events = [], actions = [] } = workspace.catalogue.get(node.tag) ?? {};
    return events.length + actions.length > 0 && (node !== root || !!idOf(node));
  };
  let nodes = elementsOf(root).filter((node) => linked.has(node) || hasPorts(node));
  const isPartial = nodes.length > mostCards;
  if (isPartial) {
    const centre = new Set([
      ...selection.filter((node) => node !== root),
      ...(selection.length > 0 ? [] : nodes.filter(isSource).slice(0, 1)),
    ]);
    const near = all.filter(({ from, to, owner }) =>
      [from.node, to.node, owner].some((node) => centre.has(node)),
    );
    const kept = new Set([
      ...[...centre].filter((node) => nodes.includes(node)),
      ...near.flatMap(({ from, to }) => [from.node, to.node]),
      ...nodes.filter(isSource),
    ]);
    nodes = [...kept].slice(0, mostCards);
  }
  const edges = all.filter(({ from, to }) => nodes.includes(from.node) && nodes.includes(to.node));
  const cards = nodes.map((node) => {
    const used = edges.flatMap(({ from, to }) => [from, to]).filter((end) => end.node === node);
    const ports = [
      ...new Map(
        [...offeredPorts(workspace, node), ...used].map((each) => [portKey(each), each]),
      ).values(),
    ];
    return {
      node,
      inlets: ports.filter((each) => !leadsOut(each)),
      outlets: ports.filter(leadsOut),
    };
  });
  return { cards, edges, isPartial };
}
