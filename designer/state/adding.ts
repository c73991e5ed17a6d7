import type { ElementEntry } from '../../src/form/catalogue.js';
import {
  insert,
  mapElements,
  type Place,
  placeAfter,
  withAttribute,
} from '../../src/form/edits.js';
import { freshId, idFrom } from '../../src/form/references.js';
import {
  element,
  type ElementNode,
  elementsOf,
  findById,
  idOf,
  isElement,
} from '../../src/form/tree.js';
import type { Workspace } from './workspace.js';

function create(entry: ElementEntry, root: ElementNode): ElementNode {
  const id = freshId(idFrom(entry.title), (candidate) => findById(root, candidate));
  const children = entry.text ? [{ kind: 'text', text: entry.text } as const] : [];
  return element(entry.tag, [['id', id], ...Object.entries(entry.starter ?? {})], children);
}

/** Sessions and services gather at the top of the markup, and wires at its end. */
function placeBehindForm(workspace: Workspace, tag: string): Place {
  const { root } = workspace.editor;
  const follows = (node: ElementNode): boolean =>
    !workspace.isInvisible(node) || node.tag === 'jolt-wire';
  const before = tag === 'jolt-wire' ? undefined : root.children.filter(isElement).find(follows);
  return { parent: root.key, before: before?.key };
}

function placeAfterSelection(workspace: Workspace): Place {
  const { root, selection } = workspace.editor;
  const last = selection.at(-1);
  if (last && last !== root && !workspace.isInvisible(last)) return placeAfter(root, last.key);
  const firstWire = root.children.filter(isElement).find(({ tag }) => tag === 'jolt-wire');
  return { parent: root.key, before: firstWire?.key };
}

/**
 * Writes the id of the form's only service on the elements that rely on its being the only one,
 * so that they keep it when a second arrives. Buttons wait until then: one that names a service
 * calls it even after it has been given a wire to do something else.
 */
function bindToOnlyService(
  { catalogue }: Workspace,
  root: ElementNode,
  withButtons: boolean,
): ElementNode {
  const [service, second] = elementsOf(root).filter(({ tag }) => tag === 'jolt-service');
  if (!service || second || !idOf(service)) return root;
  const wired = new Set(elementsOf(root).map((node) => node.attributes.get('from')));
  const nested = new Set(elementsOf(service).map(({ key }) => key));
  return mapElements(root, (node) => {
    const entry = catalogue.get(node.tag);
    const binds = !entry?.unbound && entry?.attributes.some(({ name }) => name === 'service');
    const isSettled =
      node.attributes.has('service') ||
      nested.has(node.key) ||
      (node.tag === 'jolt-button' && (!withButtons || wired.has(idOf(node))));
    return binds && !isSettled ? withAttribute(node, 'service', idOf(service)) : node;
  });
}

/** Adds a new element at `place`, or else after the selection, and selects it. */
export function addElement(workspace: Workspace, entry: ElementEntry, place?: Place): void {
  const { editor, notices } = workspace;
  const root = bindToOnlyService(workspace, editor.root, entry.tag === 'jolt-service');
  const node = create(entry, root);
  const where = entry.invisible
    ? placeBehindForm(workspace, entry.tag)
    : (place ?? placeAfterSelection(workspace));
  editor.edit(bindToOnlyService(workspace, insert(root, where, [node]), false), {
    select: [node.key],
  });
  notices.announce(`Added ${entry.title} ${idOf(node)}.`);
}
