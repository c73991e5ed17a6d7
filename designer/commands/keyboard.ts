import { pasteMarkup, removeCut, selectionMarkup } from '../state/clipboard.js';
import type { Workspace } from '../state/workspace.js';
import { commandsOf } from './commands.js';

function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Alt a Mac types another character, and other alphabets have other letters on these keys.
  const letter = /^[a-z]$/i.test(key)
    ? key.toUpperCase()
    : (ctrlKey || metaKey || altKey) && /^Key(.)$/.exec(code)?.[1];
  return [
    (ctrlKey || metaKey) && 'Ctrl',
    altKey && 'Alt',
    shiftKey && key !== '?' && 'Shift',
    letter || key,
  ]
    .filter(Boolean)
    .join('+');
}

/** In a text box, undo, Delete and the clipboard belong to its text; and a dialog keeps its keys. */
function isClaimed({ host }: Workspace): 'text' | 'dialog' | undefined {
  const root = host.shadowRoot!;
  if (root.querySelector('dialog[open], :popover-open')) return 'dialog';
  return root.activeElement?.matches(
    'input:not([type=checkbox]), textarea, select, [contenteditable]',
  )
    ? 'text'
    : undefined;
}

/** With nothing in the page focused, keys and the clipboard go to the designer that was last used. */
let lastUsed: Workspace | undefined;

export function listenForKeys(workspace: Workspace, signal: AbortSignal): void {
  const { host, screen } = workspace;
  const isOurs = (event: Event): boolean =>
    event.composedPath().includes(host) ||
    host.matches(':focus-within') ||
    (document.activeElement === document.body && lastUsed === workspace);
  const isEditing = (): boolean => screen.view === 'Design' || screen.view === 'Wiring';
  const onKeyDown = (event: KeyboardEvent): void => {
    const claim = isClaimed(workspace);
    if (!isOurs(event) || event.defaultPrevented || claim === 'dialog') return;
    const keys = keysOf(event);
    const command = commandsOf(workspace).find((each) => each.keys?.includes(keys));
    if (!command || (!command.isGlobal && (claim || !isEditing()))) return;
    event.preventDefault();
    command.run();
  };
  const onClipboard = (event: ClipboardEvent): void => {
    if (!isOurs(event) || isClaimed(workspace) || !isEditing() || !event.clipboardData) return;
    const markup =
      event.type === 'paste'
        ? event.clipboardData.getData('text/plain')
        : selectionMarkup(workspace);
    if (!markup || (event.type !== 'paste' && String(getSelection()))) return;
    event.preventDefault();
    if (event.type === 'paste') return pasteMarkup(workspace, markup);
    event.clipboardData.setData('text/plain', markup);
    if (event.type === 'cut') removeCut(workspace);
  };
  // The studio is its page's only content; an embedded designer must be touched first.
  if (host.hasAttribute('autosave')) lastUsed ??= workspace;
  document.addEventListener(
    'pointerdown',
    (event) =>
      (lastUsed = event.composedPath().includes(host)
        ? workspace
        : lastUsed === workspace
          ? undefined
          : lastUsed),
    { signal },
  );
  host.addEventListener('focusin', () => (lastUsed = workspace), { signal });
  document.addEventListener('keydown', onKeyDown, { signal });
  for (const type of ['cut', 'copy', 'paste'] as const)
    document.addEventListener(type, onClipboard, { signal });
}
