import { isId, tokenPattern } from '../model/expression-syntax.js';
import { readableName } from '../model/wording.js';
import { type Catalogue, isExpression } from './catalogue.js';
import { mapElements, remove, setAttribute, withAttribute } from './edits.js';
import {
  ancestorsOf,
  type ElementNode,
  elementsOf,
  findById,
  findByKey,
  findByTag,
  idOf,
} from './tree.js';

/** Passes each id that `node` refers to through `replace`. The one place that knows where ids are. */
export function mapReferences(
  node: ElementNode,
  catalogue: Catalogue,
  replace: (id: string, attribute: string) => string,
): ElementNode {
  let result = node;
  for (const attribute of catalogue.get(node.tag)?.attributes ?? []) {
    const { name, refers } = attribute;
    const value = node.attributes.get(name);
    if (value && isExpression(attribute)) {
      // A name before a bracket is a function. An id that is gone stays, for the check to point at.
      const follow = (token: string, at: number): string =>
        (isId(token) && !/^\s*\(/.test(value.slice(at + token.length)) && replace(token, name)) ||
        token;
      result = withAttribute(result, name, value.replace(tokenPattern, follow));
    }
    if (!value || !refers) continue;
    const replaced = value.replace(/\S+/g, (id) => replace(id, name));
    if (replaced !== value)
      result = withAttribute(result, name, replaced.trim().replace(/\s+/g, ' ') || undefined);
  }
  return result;
}

/** The ids that `node` refers to, each with the attribute that it is in. */
export function referencesOf(
  node: ElementNode,
  catalogue: Catalogue,
): [id: string, attribute: string][] {
  const references: [string, string][] = [];
  mapReferences(node, catalogue, (id, attribute) => (references.push([id, attribute]), id));
  return references;
}

/** The elements, apart from `nodes` and what is in them, that refer to one of those. */
export function usersOf(
  root: ElementNode,
  catalogue: Catalogue,
  nodes: readonly ElementNode[],
): ElementNode[] {
  const inside = new Set(nodes.flatMap(elementsOf));
  const isInside = ([id]: [string, string]): boolean => inside.has(findById(root, id)!);
  return elementsOf(root).filter(
    (other) => !inside.has(other) && referencesOf(other, catalogue).some(isInside),
  );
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

export const isSource = ({ tag }: ElementNode): boolean =>
  tag === 'jolt-service' || tag === 'jolt-user-event';
export const isSession = ({ tag }: ElementNode): boolean =>
  tag === 'jolt-session' || tag === 'jolt-api';

/** An explicit id, else the nearest ancestor, else the only one: as the elements themselves do it. */
function partnersOf(
  root: ElementNode,
  node: ElementNode,
  attribute: string,
  tags: string[],
): ElementNode[] {
  const fits = ({ tag }: ElementNode): boolean => tags.includes(tag);
  const ids = node.attributes.get(attribute)?.match(/\S+/g);
  if (ids) return ids.flatMap((id) => findById(root, id) ?? []).filter(fits);
  const ancestor = ancestorsOf(root, node.key).find(fits);
  const near = ancestor
    ? [ancestor]
    : (tags.map((tag) => findByTag(root, tag)).find(({ length }) => length > 0) ?? []);
  return near.length === 1 ? [...near] : [];
}

export function wiresFrom(root: ElementNode, node: ElementNode): ElementNode[] {
  return findByTag(root, 'jolt-wire').filter(
    (wire) => wire.attributes.get('from') === (idOf(node) || null),
  );
}

export function servicesOf(root: ElementNode, node: ElementNode): ElementNode[] {
  if (node.tag === 'jolt-column') return servicesOf(root, ancestorsOf(root, node.key)[0] ?? root);
  const onlyWires =
    node.tag === 'jolt-button' &&
    !node.attributes.get('service') &&
    wiresFrom(root, node).length > 0;
  return onlyWires ? [] : partnersOf(root, node, 'service', ['jolt-service', 'jolt-user-event']);
}

export function sessionOf(root: ElementNode, node: ElementNode): ElementNode | undefined {
  return partnersOf(root, node, 'session', ['jolt-session', 'jolt-api'])[0];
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
