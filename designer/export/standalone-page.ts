import { exportPage } from '../../src/form/export-page.js';
import type { Workspace } from '../state/workspace.js';

/** The form as a page of its own. The runtime's text is fetched only when first needed. */
export async function standalonePage(workspace: Workspace): Promise<string> {
  const { default: runtime } = await import('built:runtime');
  const { editor, repository, catalogue } = workspace;
  return exportPage(editor.root, { gateway: repository.address, runtime, catalogue });
}
