import { html, nothing, type TemplateResult } from 'lit';
import type { RepositoryCache } from '../repository/repository-cache.js';
import { age } from '../ui/age.js';

function connectionText({ state, address, failure, checkedAt }: RepositoryCache): string {
  if (state === 'connecting') return 'Connecting…';
  if (state === 'online') return `Connected to ${new URL(address).host}`;
  return checkedAt ? `${failure} Using the services cached ${age(checkedAt)}.` : failure;
}

export function statusBar(repository: RepositoryCache): TemplateResult {
  const retry = html`<button class="link" @click=${() => repository.refresh()}>Try again</button>`;
  return html`<footer class="status-bar">
    <span class="lamp ${repository.state}"></span>
    <span role="status">${connectionText(repository)}</span>
    ${repository.state === 'offline' ? retry : nothing}
  </footer>`;
}
