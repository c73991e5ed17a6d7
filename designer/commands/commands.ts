import { showFormsDialog, saveAsFile, switchForm } from '../files/forms-dialog.js';
import { addAsForm } from '../services/add-service.js';
import { addElement } from '../state/adding.js';
import { deleteSelection, moveSelection, wrapSelection } from '../state/arranging.js';
import { duplicateSelection } from '../state/clipboard.js';
import { views } from '../state/screen.js';
import type { Workspace } from '../state/workspace.js';
import { showCommandPalette, showShortcuts } from './dialogs.js';

export interface Command {
  title: string;
  /** `Ctrl` stands for Command on a Mac too. */
  keys?: string[];
  /** Its keys work even while a text box has the focus. */
  isGlobal?: boolean;
  run(): unknown;
}

export const showExport = async (workspace: Workspace): Promise<void> =>
  (await import('../export/export-dialog.js')).showExportDialog(workspace);
export const showPublish = async (workspace: Workspace): Promise<void> =>
  (await import('../export/publish-dialog.js')).showPublishDialog(workspace);

function focusOn({ host, screen }: Workspace, selector: string): void {
  if (screen.view !== 'Wiring' || selector === '.sheet') screen.set({ view: 'Design' });
  requestAnimationFrame(() => host.shadowRoot!.querySelector<HTMLElement>(selector)?.focus());
}

export function commandsOf(workspace: Workspace): Command[] {
  const { editor, screen, files } = workspace;
  return [
    {
      title: 'Command palette',
      keys: ['Ctrl+K'],
      isGlobal: true,
      run: () =>
        showCommandPalette(workspace, [
          ...commandsOf(workspace).slice(1),
          ...additionsOf(workspace),
        ]),
    },
    {
      title: 'Keyboard shortcuts',
      keys: ['?'],
      run: () => showShortcuts(workspace, commandsOf(workspace)),
    },
    { title: 'Undo', keys: ['Ctrl+Z'], run: () => editor.undo() },
    { title: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: () => editor.redo() },
    { title: 'Delete', keys: ['Delete', 'Backspace'], run: () => deleteSelection(workspace) },
    { title: 'Duplicate', keys: ['Ctrl+D'], run: () => duplicateSelection(workspace) },
    { title: 'Wrap in a group', keys: ['Ctrl+G'], run: () => wrapSelection(workspace) },
    { title: 'Move up', keys: ['Alt+ArrowUp'], run: () => moveSelection(workspace, 'up') },
    { title: 'Move down', keys: ['Alt+ArrowDown'], run: () => moveSelection(workspace, 'down') },
    {
      title: 'Move into the container beside it',
      keys: ['Alt+ArrowRight'],
      run: () => moveSelection(workspace, 'in'),
    },
    {
      title: 'Move out of its container',
      keys: ['Alt+ArrowLeft'],
      run: () => moveSelection(workspace, 'out'),
    },
    { title: 'Select nothing', keys: ['Escape'], run: () => editor.select([]) },
    {
      title: 'Go to the canvas',
      keys: ['Alt+C'],
      isGlobal: true,
      run: () => focusOn(workspace, '.sheet'),
    },
    {
      title: 'Go to the properties',
      keys: ['Alt+P'],
      isGlobal: true,
      run: () => focusOn(workspace, 'jd-properties input'),
    },
    ...[...views, 'Repository' as const].map((view) => ({
      title: `Show ${view}`,
      run: () => screen.set({ view }),
    })),
    { title: 'Show problems', run: () => screen.set({ showsProblems: true }) },
    { title: 'New form', run: () => switchForm(workspace, () => files.create('')) },
    {
      title: 'Open a form',
      keys: ['Ctrl+O'],
      isGlobal: true,
      run: () => showFormsDialog(workspace),
    },
    { title: 'Save as .html', keys: ['Ctrl+S'], isGlobal: true, run: () => saveAsFile(workspace) },
    { title: 'Export', run: () => showExport(workspace) },
    { title: 'Publish', run: () => showPublish(workspace) },
  ];
}

function additionsOf(workspace: Workspace): Command[] {
  const entries = [...workspace.catalogue.values()].filter(({ category }) => category);
  return [
    ...entries.map((entry) => ({
      title: `Add ${entry.title}`,
      run: () => addElement(workspace, entry),
    })),
    ...[...workspace.repository.services.values()].map((service) => ({
      title: `Add ${service.name} as form`,
      run: () => addAsForm(workspace, service),
    })),
  ];
}
