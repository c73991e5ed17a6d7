import {
  ancestorsOf,
  type ElementNode,
  findByKey,
  type FormNode,
  isElement,
  parentOf,
} from './tree.js';

/** A place among an element's children: before the child with the key `before`, or last. */
export interface Place {
  parent: number;
  before?: number;
}

/** Applies `change` to every element, children first, keeping each subtree that it leaves alone. */
export function mapElements(
  node: ElementNode,
  change: (node: ElementNode) => ElementNode,
): ElementNode {
  const children = node.children.map((child) =>
    isElement(child) ? mapElements(child, change) : child,
  );
  const isSame = children.every((child, index) => child === node.children[index]);
  return change(isSame ? node : { ...node, children });
}

export function update(
  root: ElementNode,
  key: number,
  change: (node: ElementNode) => ElementNode,
): ElementNode {
  return mapElements(root, (node) => (node.key === key ? change(node) : node));
}

/** Undefined removes the attribute. */
export function withAttribute(
  node: ElementNode,
  name: string,
  value: string | undefined,
): ElementNode {
  if (node.attributes.get(name) === value) return node;
  const attributes = new Map(node.attributes);
  if (value === undefined) attributes.delete(name);
  else attributes.set(name, value);
  return { ...node, attributes };
}

export function setAttribute(
  root: ElementNode,
  key: number,
  name: string,
  value: string | undefined,
): ElementNode {
  return update(root, key, (node) => withAttribute(node, name, value));
}

export function setText(root: ElementNode, key: number, text: string): ElementNode {
  const children: FormNode[] = text.trim() ? [{ kind: 'text', text }] : [];
  return update(root, key, (node) => ({ ...node, children }));
}

export function insert(root: ElementNode, place: Place, nodes: readonly FormNode[]): ElementNode {
  return update(root, place.parent, (parent) => {
    const index = parent.children.findIndex((node) => isElement(node) && node.key === place.before);
    const at = index < 0 ? parent.children.length : index;
    return { ...parent, children: parent.children.toSpliced(at, 0, ...nodes) };
  });
}

export function remove(root: ElementNode, keys: readonly number[]): ElementNode {
  const removed = new Set(keys);
  return mapElements(root, (node) => {
    const children = node.children.filter((child) => !isElement(child) || !removed.has(child.key));
    return children.length === node.children.length ? node : { ...node, children };
  });
}

/** The place just after an element. */
export function placeAfter(root: ElementNode, key: number): Place {
  const parent = parentOf(root, key);
  if (!parent) return { parent: root.key };
  const siblings = parent.children.filter(isElement);
  return {
    parent: parent.key,
    before: siblings[siblings.findIndex((n) => n.key === key) + 1]?.key,
  };
}

/** Of these elements, those that are not inside another of them. The root is never one. */
export function outermost(root: ElementNode, keys: readonly number[]): ElementNode[] {
  const chosen = new Set(keys.filter((key) => key !== root.key));
  return [...chosen]
    .filter((key) => !ancestorsOf(root, key).some((ancestor) => chosen.has(ancestor.key)))
    .flatMap((key) => findByKey(root, key) ?? []);
}

/** Changes nothing when the place is inside one of the elements, or where they already are. */
export function move(root: ElementNode, keys: readonly number[], place: Place): ElementNode {
  const nodes = outermost(root, keys);
  const moving = nodes.map(({ key }) => key);
  let { before } = place;
  while (before !== undefined && moving.includes(before)) ({ before } = placeAfter(root, before));
  const rest = remove(root, moving);
  if (!findByKey(rest, place.parent)) return root;
  const moved = insert(rest, { parent: place.parent, before }, nodes);
  const [was, is] = [root, moved].map((tree) => findByKey(tree, place.parent)!.children);
  return was!.length === is!.length && was!.every((node, i) => node === is![i]) ? root : moved;
}
