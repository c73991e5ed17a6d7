import { deleteSelection } from '../state/arranging.js';
import type { Workspace } from '../state/workspace.js';

function commandFor(event: KeyboardEvent, workspace: Workspace): (() => void) | undefined {
  const { editor } = workspace;
  const key = event.key.toLowerCase();
  if (event.ctrlKey || event.metaKey) {
    if (key === 'y' || (key === 'z' && event.shiftKey)) return () => editor.redo();
    return key === 'z' ? () => editor.undo() : undefined;
  }
  return key === 'delete' || key === 'backspace' ? () => deleteSelection(workspace) : undefined;
}

export function handleShortcut(event: KeyboardEvent, workspace: Workspace): void {
  // In a text box these keys belong to its text.
  if ((event.composedPath()[0] as Element).matches('input, textarea, select')) return;
  const command = commandFor(event, workspace);
  if (!command) return;
  event.preventDefault();
  command();
}
