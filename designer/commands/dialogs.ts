import { html, nothing, type TemplateResult } from 'lit';
import type { Workspace } from '../state/workspace.js';
import { dialogButtons, showDialog } from '../ui/dialog.js';
import { matchesSearch, valueOf } from '../ui/inputs.js';
import type { Command } from './commands.js';

const mostShown = 50;

const onCanvas: Pick<Command, 'title' | 'keys'>[] = [
  { title: 'Cut, copy, paste', keys: ['Ctrl+X', 'Ctrl+C', 'Ctrl+V'] },
  { title: 'On the canvas: select the next or previous', keys: ['ArrowDown', 'ArrowUp'] },
  { title: 'On the canvas: select more', keys: ['Shift+ArrowDown', 'Shift+Click'] },
  { title: 'On the canvas: make wider or narrower', keys: ['Shift+ArrowRight', 'Shift+ArrowLeft'] },
  { title: 'On the canvas: edit the label', keys: ['Enter', 'F2'] },
  { title: 'Cancel a drag', keys: ['Escape'] },
];

const arrows: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };
const renderKeys = (keys: string[] = []): TemplateResult[] =>
  keys.map(
    (text) =>
      html`<kbd
        >${text.replace(/Arrow(\w+)/, (_, way: string) => arrows[way]!).replaceAll('+', ' ')}</kbd
      >`,
  );

export function showShortcuts(workspace: Workspace, commands: Command[]): Promise<unknown> {
  const rows = [...commands.filter(({ keys }) => keys), ...onCanvas];
  return showDialog(
    workspace,
    'Keyboard shortcuts',
    ({ close }) =>
      html`<div>
          ${rows.map(({ title, keys }) => html`<div class="row shortcut"><span class="grow">${title}</span>${renderKeys(keys)}</div>`)}
        </div>
        ${dialogButtons(close)}`,
  );
}

export async function showCommandPalette(workspace: Workspace, commands: Command[]): Promise<void> {
  let [search, active] = ['', 0];
  const command = await showDialog<Command>(workspace, 'Commands', ({ close, redraw }) => {
    const words = search.split(' ');
    const found = commands.filter(({ title }) => words.every((word) => matchesSearch(word, title)));
    const shown = (search ? found.sort((a, b) => a.title.length - b.title.length) : found).slice(
      0,
      mostShown,
    );
    const onKeyDown = (event: KeyboardEvent): void => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) active = (active + step + shown.length) % shown.length;
      else if (event.key !== 'Enter' || event.isComposing) return;
      event.preventDefault();
      if (!step) return close(shown[active]);
      redraw();
      (event.target as Element).nextElementSibling!.children[active]?.scrollIntoView({
        block: 'nearest',
      });
    };
    return html`<input
        class="input"
        role="combobox"
        aria-label="Command"
        placeholder="Type a command, an element or a service"
        aria-controls="commands"
        aria-expanded=${shown.length > 0}
        aria-activedescendant=${shown[active] ? `command-${active}` : nothing}
        @input=${(event: Event) => (([search, active] = [valueOf(event), 0]), redraw())}
        @keydown=${onKeyDown}
      />
      <ul
        id="commands"
        class="scrolling"
        role="listbox"
        aria-label="Commands"
        ?hidden=${shown.length === 0}
      >
        ${shown.map((each, index) => html`<li id="command-${index}" class="list-row" role="option" aria-selected=${index === active} @click=${() => close(each)}><span class="grow">${each.title}</span>${renderKeys(each.keys?.slice(0, 1))}</li>`)}
      </ul>
      ${shown.length > 0 ? nothing : html`<p class="muted">Nothing matches.</p>`}`;
  });
  await command?.run();
}
