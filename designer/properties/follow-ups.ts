import type { AttributeEntry } from '../../src/form/catalogue.js';
import { setAttribute } from '../../src/form/edits.js';
import { paramOf } from '../../src/form/fields.js';
import { freshId, idFrom, rename, servicesOf } from '../../src/form/references.js';
import { type ElementNode, elementsOf, findById, findByKey, idOf } from '../../src/form/tree.js';
import type { Workspace } from '../state/workspace.js';
import { choicesFor } from './choices.js';

/** A second control on a field that repeats is meant for its next occurrence. */
function takeFreeOccurrence(
  workspace: Workspace,
  root: ElementNode,
  node: ElementNode,
): ElementNode {
  const count = paramOf(root, node, workspace.definitions)?.count ?? 1;
  if (count === 1 || node.attributes.has('occurrence')) return root;
  const [service] = servicesOf(root, node);
  const taken = elementsOf(root)
    .filter((other) => other !== node && other.tag === node.tag)
    .filter((other) => other.attributes.get('field') === node.attributes.get('field'))
    .filter((other) => servicesOf(root, other).includes(service!))
    .map((other) => Number(other.attributes.get('occurrence') ?? 0));
  let free = 0;
  while (taken.includes(free)) free++;
  const fits = free > 0 && (count === 0 || free < count);
  return fits ? setAttribute(root, node.key, 'occurrence', String(free)) : root;
}

/**
 * Once an element has a service name or a field, the id and the label that it was given when it
 * was added say less than that does. Those that the person chose are left alone.
 */
export function nameAfterBinding(
  workspace: Workspace,
  root: ElementNode,
  key: number,
  attribute: AttributeEntry,
): ElementNode {
  const { catalogue } = workspace;
  const node = findByKey(root, key);
  const entry = node && catalogue.get(node.tag);
  const value = node?.attributes.get(attribute.name);
  const isBinding = attribute.editor === 'service-name' || attribute.editor === 'field';
  if (!entry || !value || !isBinding || entry.unbound) return root;
  let result = attribute.editor === 'field' ? takeFreeOccurrence(workspace, root, node) : root;
  if (node.attributes.get('label') === entry.starter?.label) {
    result = setAttribute(result, key, 'label', undefined);
  }
  const sources = [
    entry.title,
    ...(choicesFor(workspace, node, attribute)?.items ?? []).map((item) => item.value),
  ];
  const stem = idOf(node).replace(/\d+$/, '');
  if (stem === idFrom(value) || !sources.some((source) => idFrom(source) === stem)) return result;
  const id = freshId(idFrom(value), (candidate) => findById(root, candidate));
  return rename(result, catalogue, key, id);
}
