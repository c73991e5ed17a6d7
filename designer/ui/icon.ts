import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { Box, createElement, type IconNode } from 'lucide';

export function icon(shapes: IconNode = Box): ReturnType<typeof guard> {
  return guard([shapes], () => createElement(shapes, { class: 'icon', 'aria-hidden': 'true' }));
}

export function iconButton(
  label: string,
  shapes: IconNode,
  act: () => unknown,
  isDisabled = false,
): TemplateResult {
  return html`<button
    class="button quiet"
    type="button"
    aria-label=${label}
    title=${label}
    ?disabled=${isDisabled}
    @click=${act}
  >
    ${icon(shapes)}
  </button>`;
}
