import { css, html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { define } from '../../components/core/jolt-element.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import { boxStyle } from '../ui/box-style.js';

export const dragStyles = css`
  .drop-marker,
  .drag-ghost {
    position: fixed;
    z-index: 10;
    pointer-events: none;
  }
  .drop-marker {
    border-radius: 2px;
    background: var(--accent);
  }
  .drag-ghost {
    padding: 6px 10px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    font-weight: 500;
    white-space: nowrap;
  }
`;

/** Draws the label that follows the pointer, and the marker where it would land. */
class DragLayer extends Panel {
  protected override sources(): Observable[] {
    return [this.workspace.drag];
  }

  protected override render(): TemplateResult | typeof nothing {
    const { current } = this.workspace.drag;
    if (!current) return nothing;
    const { cargo, point, landing } = current;
    const position = styleMap({ left: `${point.x + 12}px`, top: `${point.y + 12}px` });
    return html`${
        landing?.marker && html`<div class="drop-marker" style=${boxStyle(landing.marker)}></div>`
      }
      <div class="drag-ghost" style=${position}>${cargo.label}</div>`;
  }
}

define('jd-drag-layer', DragLayer);
