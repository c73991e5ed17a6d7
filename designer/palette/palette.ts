import { css, html, type TemplateResult } from 'lit';
import { define } from '../../components/core/jolt-element.js';
import type { ElementEntry } from '../../src/form/catalogue.js';
import { addElement } from '../state/adding.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import { icon } from '../ui/icon.js';

export const paletteStyles = css`
  jd-palette {
    display: grid;
    gap: 14px;
    align-content: start;
  }
  jd-palette h3 {
    margin-bottom: 4px;
  }
  .palette-item {
    display: flex;
    gap: 10px;
    align-items: center;
    width: 100%;
    padding: 4px 6px;
    cursor: grab;
    text-align: start;
    /* A finger moving sideways drags; one moving up or down still scrolls the list. */
    touch-action: pan-y;
    user-select: none;
  }
  .palette-item:hover {
    background: var(--accent-tint);
  }
  .palette-item .icon {
    box-sizing: content-box;
    padding: 5px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--surface);
    color: var(--accent);
  }
`;

/** The elements that can be added, as the manifest lists them. */
class Palette extends Panel {
  protected override sources(): Observable[] {
    return [];
  }

  #renderItem(entry: ElementEntry): TemplateResult {
    const { workspace } = this;
    const press = (event: PointerEvent): void =>
      workspace.drag.press(event, {
        label: entry.title,
        invisible: entry.invisible,
        drop: (place) => addElement(workspace, entry, place),
      });
    const click = (event: MouseEvent): void => {
      if (event.detail === 0 || !workspace.drag.wasDragged) addElement(workspace, entry);
    };
    return html`<button
      class="palette-item"
      title=${entry.description}
      @pointerdown=${press}
      @click=${click}
    >
      ${icon(entry.icon)}${entry.title}
    </button>`;
  }

  protected override render(): TemplateResult[] {
    const entries = [...this.workspace.catalogue.values()];
    const categories = new Set(entries.flatMap(({ category }) => category ?? []));
    return [...categories].map(
      (name) =>
        html`<div role="group" aria-label=${name}>
          <h3>${name}</h3>
          ${entries.filter(({ category }) => category === name).map((e) => this.#renderItem(e))}
        </div>`,
    );
  }
}

define('jd-palette', Palette);
