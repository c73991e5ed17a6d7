import type { AttributeEntry } from '../../src/form/catalogue.js';
import { setAttribute } from '../../src/form/edits.js';
import { freshId, idFrom, rename } from '../../src/form/references.js';
import { type ElementNode, findById, findByKey, idOf } from '../../src/form/tree.js';
import type { Workspace } from '../state/workspace.js';

/**
 * Once an element has a service name or a field, the id and the label that it was given when it
 * was added say less than that does. Those that the person chose are left alone.
 */
export function nameAfterBinding(
  { catalogue }: Workspace,
  root: ElementNode,
  key: number,
  attribute: AttributeEntry,
): ElementNode {
  const node = findByKey(root, key);
  const entry = node && catalogue.get(node.tag);
  const value = node?.attributes.get(attribute.name);
  const isBinding = attribute.editor === 'service-name' || attribute.editor === 'field';
  if (!entry || !value || !isBinding || entry.unbound) return root;
  let result = root;
  if (node.attributes.get('label') === entry.starter?.label) {
    result = setAttribute(result, key, 'label', undefined);
  }
  if (idOf(node).replace(/\d+$/, '') !== idFrom(entry.title)) return result;
  const id = freshId(idFrom(value), (candidate) => findById(root, candidate));
  return rename(result, catalogue, key, id);
}
