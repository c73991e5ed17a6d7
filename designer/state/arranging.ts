import { move, outermost, placeAfter } from '../../src/form/edits.js';
import { removeWithReferences } from '../../src/form/references.js';
import { type ElementNode, elementsOf, idOf, isElement, parentOf } from '../../src/form/tree.js';
import type { Workspace } from './workspace.js';

function nameOf(workspace: Workspace, node: ElementNode): string {
  return `${workspace.titleOf(node)} ${idOf(node)}`.trim();
}

export function deleteSelection(workspace: Workspace): void {
  const { editor, notices } = workspace;
  const keys = editor.selection.map(({ key }) => key);
  const nodes = outermost(editor.root, keys);
  if (nodes.length === 0) return;
  editor.edit(removeWithReferences(editor.root, workspace.catalogue, keys), { select: [] });
  notices.announce(`Deleted ${nodes.map((node) => nameOf(workspace, node)).join(', ')}.`);
}

/** Selects the element before or after the selected one, among those that show. */
export function selectNeighbour(workspace: Workspace, step: -1 | 1): void {
  const { editor, notices } = workspace;
  const shown = elementsOf(editor.root).filter((node) => !workspace.isInvisible(node));
  const next = shown[Math.max(0, shown.indexOf(editor.selection[0]!)) + step];
  if (!next) return;
  editor.select([next.key]);
  notices.announce(nameOf(workspace, next));
}

export function moveSelection(workspace: Workspace, step: -1 | 1): void {
  const { editor, notices } = workspace;
  const [node] = editor.selection;
  const parent = node && parentOf(editor.root, node.key);
  if (!parent) return;
  const siblings = parent.children.filter(isElement).filter((n) => !workspace.isInvisible(n));
  const passed = siblings[siblings.indexOf(node) + step];
  if (!passed || workspace.isInvisible(node)) return;
  const place =
    step < 0 ? { parent: parent.key, before: passed.key } : placeAfter(editor.root, passed.key);
  editor.edit(move(editor.root, [node.key], place));
  notices.announce(`Moved ${step < 0 ? 'before' : 'after'} ${nameOf(workspace, passed)}.`);
}
