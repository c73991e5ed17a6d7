import type { Catalogue } from './catalogue.js';
import { withAttribute } from './edits.js';
import { freshId, mapReferences, referencesOf, wiresFrom } from './references.js';
import { element, type ElementNode, elementsOf, findById, idOf, isElement } from './tree.js';

/** The elements, and after them the wires that start at one of them: a copy behaves like its original. */
export function withTheirWires(root: ElementNode, nodes: readonly ElementNode[]): ElementNode[] {
  const inside = new Set(nodes.flatMap(elementsOf));
  return [
    ...nodes,
    ...[...inside].flatMap((node) => wiresFrom(root, node)).filter((wire) => !inside.has(wire)),
  ];
}

/**
 * Copies of `nodes` that can join `root`. An id that is taken gets a fresh one; references among the
 * copies follow, and those to anything else stay as they are.
 */
export function copiesFor(
  root: ElementNode,
  catalogue: Catalogue,
  nodes: readonly ElementNode[],
): ElementNode[] {
  const ids = new Set(nodes.flatMap(elementsOf).map(idOf));
  const renamed = new Map<string, string>();
  for (const id of [...ids].filter((candidate) => findById(root, candidate))) {
    const fresh = freshId(
      id.replace(/(?<=\D)\d+$/, ''),
      (other) => ids.has(other) || findById(root, other),
    );
    renamed.set(id, fresh);
    ids.add(fresh);
  }
  const copy = (node: ElementNode): ElementNode => {
    const children = node.children.map((child) => (isElement(child) ? copy(child) : child));
    const bare = mapReferences(
      element(node.tag, node.attributes, children),
      catalogue,
      (id) => renamed.get(id) ?? id,
    );
    return renamed.has(idOf(node)) ? withAttribute(bare, 'id', renamed.get(idOf(node))) : bare;
  };
  return nodes.map(copy);
}

/** The ids that `nodes` refer to and that no element of `root` has. */
export function unresolvedIds(
  root: ElementNode,
  catalogue: Catalogue,
  nodes: readonly ElementNode[],
): string[] {
  const ids = nodes
    .flatMap(elementsOf)
    .flatMap((node) => referencesOf(node, catalogue).map(([id]) => id));
  return [...new Set(ids)].filter((id) => !findById(root, id));
}
