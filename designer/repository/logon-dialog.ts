import { html, nothing } from 'lit';
import { messageOf } from '../../src/model/errors.js';
import type { LogonNeeds } from '../../src/model/protocol.js';
import type { Workspace } from '../state/workspace.js';
import { dialogButtons, showDialog } from '../ui/dialog.js';
import { labelled } from '../ui/inputs.js';

export async function showLogonDialog(workspace: Workspace): Promise<void> {
  const { repository, project } = workspace;
  const needs = await repository.routes.get<LogonNeeds>('logon').catch(() => undefined);
  let failure = '';
  await showDialog(workspace, 'Log on', ({ close, redraw }) => {
    const submit = async (event: SubmitEvent): Promise<void> => {
      event.preventDefault();
      try {
        await repository.logon(Object.fromEntries(new FormData(event.target as HTMLFormElement)));
        close();
        await project.load();
      } catch (error) {
        failure = messageOf(error);
        redraw();
      }
    };
    const isRequired = needs?.authLevel !== 'application';
    return html`<form @submit=${submit}>
      ${labelled('User name', html`<input class="input" name="userName" autocomplete="username" ?required=${isRequired} />`)}
      ${labelled('Password', html`<input class="input" name="userPassword" type="password" autocomplete="current-password" ?required=${isRequired} />`)}
      ${needs?.needsAppPassword ? labelled('Application password', html`<input class="input" name="appPassword" type="password" required />`) : nothing}
      <p class="problem" role="alert">${failure}</p>
      ${dialogButtons(close, html`<button class="button primary">Log on</button>`)}
    </form>`;
  });
}
