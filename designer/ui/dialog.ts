import { html, render, type TemplateResult } from 'lit';
import type { Workspace } from '../state/workspace.js';

export interface DialogControls<Result> {
  close: (result?: Result) => void;
  redraw: () => void;
}

/** Shows a modal dialog. It resolves to what it is closed with, or to undefined if it is dismissed. */
export function showDialog<Result>(
  { host }: Workspace,
  title: string,
  content: (controls: DialogControls<Result>) => unknown,
): Promise<Result | undefined> {
  const dialog = Object.assign(document.createElement('dialog'), { ariaLabel: title });
  return new Promise((resolve) => {
    const close = (result?: Result): void => {
      resolve(result);
      dialog.close();
      dialog.remove();
    };
    const redraw = (): void =>
      void render(
        html`<h2>${title}</h2>
          ${content({ close, redraw })}`,
        dialog,
      );
    dialog.addEventListener('close', () => close());
    redraw();
    host.shadowRoot!.append(dialog);
    dialog.showModal();
  });
}

export function dialogButtons(close: () => void, ...buttons: unknown[]): TemplateResult {
  return html`<footer>
    <button class="button" type="button" @click=${() => close()}>
      ${buttons.length > 0 ? 'Cancel' : 'Close'}</button
    >${buttons}
  </footer>`;
}

export async function confirmWith(
  workspace: Workspace,
  title: string,
  body: unknown,
  action: string,
): Promise<boolean> {
  const answer = await showDialog<true>(workspace, title, ({ close }) => [
    html`<div>${body}</div>`,
    dialogButtons(
      close,
      html`<button class="button primary" @click=${() => close(true)}>${action}</button>`,
    ),
  ]);
  return answer ?? false;
}
