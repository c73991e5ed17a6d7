import { html, nothing, type TemplateResult } from 'lit';
import { commandsOf } from '../commands/commands.js';
import { showLogonDialog } from '../repository/logon-dialog.js';
import type { RepositoryCache } from '../repository/repository-cache.js';
import type { Workspace } from '../state/workspace.js';
import { age } from '../ui/age.js';

function connectionText({ state, address, failure, checkedAt, user }: RepositoryCache): string {
  if (state === 'connecting') return 'Connecting…';
  if (state === 'online')
    return `Connected to ${new URL(address).host}${user?.userName ? ` as ${user.userName.replace(/[()]/g, '')}` : ''}`;
  return checkedAt ? `${failure} Using the services cached ${age(checkedAt)}.` : failure;
}

export function statusBar(workspace: Workspace): TemplateResult {
  const { repository, problems, screen } = workspace;
  const link = (text: string, act: () => unknown): TemplateResult =>
    html`<button class="link" @click=${act}>${text}</button>`;
  const { length } = problems.list;
  const tone = problems.list.some(({ severity }) => severity === 'error')
    ? 'problem'
    : length > 0
      ? 'caution'
      : '';
  const [palette, shortcuts] = commandsOf(workspace);
  return html`<div class="status-bar">
    <span class="lamp ${repository.state}"></span>
    <span class="shrink" role="status">${connectionText(repository)}</span>
    ${repository.state === 'offline' ? link('Try again', () => repository.refresh()) : nothing}
    ${repository.user ? link('Log off', () => repository.logoff()) : repository.state === 'offline' ? nothing : link('Log on', () => showLogonDialog(workspace))}
    <button
      class=${tone}
      aria-expanded=${screen.showsProblems}
      @click=${() => screen.set({ showsProblems: !screen.showsProblems })}
    >
      ${length === 0 ? 'No problems' : length === 1 ? '1 problem' : `${length} problems`}
    </button>
    <span class="grow"></span>
    <button @click=${() => shortcuts!.run()}>Shortcuts</button>
    <button @click=${() => palette!.run()}>Commands <kbd>Ctrl K</kbd></button>
  </div>`;
}
