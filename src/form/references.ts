import { readableName } from '../model/wording.js';
import type { Catalogue } from './catalogue.js';
import { mapElements, remove, setAttribute, withAttribute } from './edits.js';
import { ancestorsOf, type ElementNode, elementsOf, findById, findByKey, idOf } from './tree.js';

/** Passes each id that `node` refers to through `replace`. The one place that knows where ids are. */
export function mapReferences(
  node: ElementNode,
  catalogue: Catalogue,
  replace: (id: string, attribute: string) => string,
): ElementNode {
  let result = node;
  for (const { name, refers } of catalogue.get(node.tag)?.attributes ?? []) {
    const value = refers && node.attributes.get(name);
    if (!value) continue;
    const replaced = value.replace(/\S+/g, (id) => replace(id, name));
    if (replaced !== value)
      result = withAttribute(result, name, replaced.trim().replace(/\s+/g, ' ') || undefined);
  }
  return result;
}

/** Gives an element another id, and follows every reference to it. */
export function rename(
  root: ElementNode,
  catalogue: Catalogue,
  key: number,
  id: string,
): ElementNode {
  const node = findByKey(root, key);
  const renamed = setAttribute(root, key, 'id', id);
  // Of two elements with one id, the references belong to the first.
  if (!node || findById(root, idOf(node)) !== node) return renamed;
  return mapElements(renamed, (other) =>
    mapReferences(other, catalogue, (used) => (used === idOf(node) ? id : used)),
  );
}

/** Why an element cannot have this id. Ids must be usable as names in an expression. */
export function idProblem(root: ElementNode, key: number, id: string): string | undefined {
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(id))
    return 'Use letters, digits and _, starting with a letter.';
  if (['true', 'false', 'null'].includes(id)) return `"${id}" means something else in a condition.`;
  const holder = findById(root, id);
  return holder && holder.key !== key ? `Another element has the id "${id}".` : undefined;
}

/** `ACCOUNT_ID` gives `accountId`. */
export function idFrom(words: string): string {
  const id = readableName(words)
    .toLowerCase()
    .replace(/[^\p{L}\d]+(.?)/gu, (_, next: string) => next.toUpperCase());
  return /^\p{L}/u.test(id) && !['true', 'false', 'null'].includes(id) ? id : `_${id}`;
}

/** `base`, or failing that `base2`, `base3` and so on. */
export function freshId(base: string, isTaken: (id: string) => unknown): string {
  let id = base;
  for (let number = 2; isTaken(id); number++) id = `${base}${number}`;
  return id;
}

/** The services of an element, found as the elements themselves find them. */
export function servicesOf(root: ElementNode, node: ElementNode): ElementNode[] {
  const isService = (other: ElementNode): boolean => other.tag === 'jolt-service';
  const ids = node.attributes.get('service')?.match(/\S+/g);
  if (ids) return ids.flatMap((id) => findById(root, id) ?? []).filter(isService);
  const ancestor = ancestorsOf(root, node.key).find(isService);
  const near = ancestor ? [ancestor] : elementsOf(root).filter(isService);
  return near.length === 1 ? near : [];
}

/** Removes elements, and takes their ids out of the references that are left. */
export function removeWithReferences(
  root: ElementNode,
  catalogue: Catalogue,
  keys: readonly number[],
): ElementNode {
  const rest = remove(root, keys);
  const isGone = (id: string): boolean => !!findById(root, id) && !findById(rest, id);
  return mapElements(rest, (node) =>
    mapReferences(node, catalogue, (id) => (isGone(id) ? '' : id)),
  );
}
