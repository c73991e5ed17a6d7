import { css, html, type TemplateResult } from 'lit';
import type { Option } from './option-control.js';
import { rowEms, type RowWindow } from './row-window.js';

export const listboxStyles = css`
  .box.scroller {
    padding: 0;
    overflow: auto;
  }
  .options {
    position: relative;
  }
  [role='option'] {
    position: absolute;
    width: 100%;
    padding: 0 0.75em;
    overflow: hidden;
    line-height: ${rowEms};
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;
    user-select: none;
  }
  [role='option']:hover {
    background: var(--_tint);
  }
  [role='option'][aria-selected='true'] {
    background: var(--_chosen);
    font-weight: 600;
  }
  :is(:focus-visible, [popover]) .active {
    outline: 2px dotted var(--_accent);
    outline-offset: -4px;
  }
  @media (forced-colors: active) {
    [role='option'][aria-selected='true'] {
      border-inline-start: 0.4em solid Highlight;
    }
  }
`;

interface Listing {
  options: Option[];
  window: RowWindow;
  visible: number;
  chosen: ReadonlySet<string>;
  onClick: (index: number, event: MouseEvent) => void;
}

/** The inside of a listbox: only the options that are in view, and the active one. */
export function renderOptions({
  options,
  window,
  visible,
  chosen,
  onClick,
}: Listing): TemplateResult {
  const indexes = new Set(window.indexes(options.length, visible));
  if (options[window.active]) indexes.add(window.active);
  // Styles are set as properties, which a strict content security policy allows.
  const renderOption = (index: number): TemplateResult =>
    html`<div
      id="option-${index}"
      class=${index === window.active ? 'active' : ''}
      part="option"
      role="option"
      aria-selected=${chosen.has(options[index]!.value)}
      aria-posinset=${index + 1}
      aria-setsize=${options.length}
      .style=${`top:${index * rowEms}em`}
      @click=${(event: MouseEvent) => onClick(index, event)}
    >
      ${options[index]!.label}
    </div>`;
  return html`<div class="options" .style=${`height:${options.length * rowEms}em`}>
    ${[...indexes].map(renderOption)}
  </div>`;
}
