import { copiesFor, unresolvedIds, withTheirWires } from '../../src/form/copy.js';
import { placeAfter, remove } from '../../src/form/edits.js';
import { parseForm } from '../../src/form/parse.js';
import { printNode } from '../../src/form/print.js';
import { isElement } from '../../src/form/tree.js';
import { messageOf } from '../../src/model/errors.js';
import { addNodes } from './adding.js';
import { selectedTops } from './arranging.js';
import type { Workspace } from './workspace.js';

/** The selection as markup, which is what goes on the clipboard, and so between tabs. */
export function selectionMarkup(workspace: Workspace): string {
  return withTheirWires(workspace.editor.root, selectedTops(workspace))
    .map((node) => printNode(node))
    .join('\n');
}

/** Unlike Delete, it leaves references alone: they hold again once it is pasted. */
export function removeCut(workspace: Workspace): void {
  const { editor } = workspace;
  const keys = withTheirWires(editor.root, selectedTops(workspace)).map(({ key }) => key);
  editor.edit(remove(editor.root, keys), { select: [] });
}

export function pasteMarkup(workspace: Workspace, markup: string): void {
  const { editor, catalogue, notices } = workspace;
  try {
    const nodes = copiesFor(
      editor.root,
      catalogue,
      parseForm(markup).root.children.filter(isElement),
    );
    if (nodes.length === 0) return notices.show('The clipboard holds no elements of a form.');
    const before = editor.root;
    addNodes(workspace, nodes);
    if (editor.root === before) return;
    const lost = unresolvedIds(editor.root, catalogue, nodes);
    if (lost.length > 0)
      notices.show(`Pasted, but this form has no ${lost.join(', ')}.`, [
        'Show problems',
        () => workspace.screen.set({ showsProblems: true }),
      ]);
  } catch (error) {
    notices.showError(`Nothing was pasted. ${messageOf(error)}`);
  }
}

export function duplicateSelection(workspace: Workspace): void {
  const { root } = workspace.editor;
  const nodes = selectedTops(workspace);
  if (nodes.length === 0) return;
  const last = nodes.findLast((node) => !workspace.isInvisible(node)) ?? nodes[0]!;
  addNodes(workspace, copiesFor(root, workspace.catalogue, withTheirWires(root, nodes)), {
    place: placeAfter(root, last.key),
  });
}
