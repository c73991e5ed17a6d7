import {
  findPath,
  flows,
  listPaths,
  type ParamDefinition,
  type ServiceDefinition,
} from '../model/definition.js';
import type { Definitions } from './carried-definitions.js';
import { servicesOf } from './references.js';
import { attributeOf, type ElementNode, parentOf } from './tree.js';

export function definitionOfElement(
  node: ElementNode | undefined,
  definitions: Definitions,
): ServiceDefinition | undefined {
  return node?.tag === 'jolt-service' ? definitions(attributeOf(node, 'name')) : undefined;
}

/** The parameter that a control is bound to, as the first service that takes it has it. */
export function paramOf(
  root: ElementNode,
  node: ElementNode,
  definitions: Definitions,
): ParamDefinition | undefined {
  const field = attributeOf(node, 'field');
  const known = servicesOf(root, node).flatMap(
    (service) => definitionOfElement(service, definitions) ?? [],
  );
  const find = (direction: 'in' | 'out'): ParamDefinition | undefined =>
    known.map(({ params }) => findPath(params, field, direction)?.at(-1)).find(Boolean);
  return find('in') ?? find('out');
}

type Fields = ReadonlyMap<string, ParamDefinition>;

/** A form has many controls on one service, and the checker asks for each. */
const knownFields = new WeakMap<ParamDefinition[], Map<string, Fields>>();

/** The fields of a service that `node` can be bound to, by their paths. */
export function fieldsFor(
  root: ElementNode,
  node: ElementNode,
  { params }: ServiceDefinition,
): Fields {
  const tableField =
    node.tag === 'jolt-column' ? attributeOf(parentOf(root, node.key), 'field') : '';
  const known = knownFields.get(params) ?? new Map<string, Fields>();
  const key = `${node.tag} ${tableField}`;
  if (!known.has(key))
    knownFields.set(params, known.set(key, new Map(listFields(params, node.tag, tableField))));
  return known.get(key)!;
}

function listFields(
  params: ParamDefinition[],
  tag: string,
  tableField: string,
): [string, ParamDefinition][] {
  const outputs = listPaths(params).filter(([, param]) => flows(param, 'out'));
  const repeating = outputs.filter(([, { count }]) => count !== 1);
  if (tag === 'jolt-table') return repeating;
  if (tag === 'jolt-column') {
    const [, group] =
      (tableField ? outputs.find(([path]) => path === tableField) : repeating[0]) ?? [];
    const members = group?.params ? listPaths(group.params) : repeating;
    return members.filter(([, { type }]) => type !== 'group');
  }
  const showsOnly = tag === 'jolt-label' || tag === 'jolt-status';
  return (showsOnly ? outputs : listPaths(params)).filter(
    ([, { type, access }]) =>
      type !== 'group' && access !== 'none' && (tag !== 'jolt-file' || type === 'carray'),
  );
}
