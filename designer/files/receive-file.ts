import { decodeKeepingLineEnds, largestFileBytes } from '../../src/formats/decode-text.js';
import { JoltError, messageOf } from '../../src/model/errors.js';
import { sizeInWords } from '../../src/model/wording.js';
import type { Workspace } from '../state/workspace.js';
import { confirmWith } from '../ui/dialog.js';

export async function bytesOf(file: File): Promise<Uint8Array<ArrayBuffer>> {
  if (file.size > largestFileBytes) {
    throw new JoltError(
      'TPELIMIT',
      `${file.name} is larger than the limit of ${sizeInWords(largestFileBytes)}.`,
    );
  }
  return new Uint8Array(await file.arrayBuffer());
}

/** Whether the open form may be replaced: it is stored, or the person gives it up. */
export async function mayLeaveForm(workspace: Workspace): Promise<boolean> {
  const { files, editor } = workspace;
  if (!editor.canUndo || (files.isEnabled && files.state !== 'failed')) return true;
  return confirmWith(workspace, 'Leave this form?', 'Its changes are not saved.', 'Discard them');
}

export async function loadServiceFile(workspace: Workspace, file: File): Promise<void> {
  await (await import('../repository/load-dialog.js')).showLoadDialog(workspace, file);
}

/** A dropped or chosen file: a form is opened, and anything else is taken for service descriptions. */
export async function receiveFile(workspace: Workspace, file: File): Promise<void> {
  try {
    const text = decodeKeepingLineEnds(await bytesOf(file), file.name);
    const isMarkup = /\.html?$/i.test(file.name) || /^\s*</.test(text);
    if (!isMarkup) return await loadServiceFile(workspace, file);
    if (!/<jolt-/i.test(text)) throw new JoltError('TPEINVAL', 'It has no <jolt-…> elements.');
    if (!(await mayLeaveForm(workspace))) return;
    const { reopenExport } = await import('../../src/form/reopen.js');
    workspace.files.create(reopenExport(text));
    workspace.screen.set({ view: 'Design' });
    await workspace.files.save();
  } catch (error) {
    workspace.notices.showError(`${file.name} was not opened. ${messageOf(error)}`);
  }
}
