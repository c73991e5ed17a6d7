import { css, html, nothing, type TemplateResult } from 'lit';
import { Container } from '../core/container.js';
import { define } from '../core/jolt-element.js';
import { gridStyles, sharedStyles } from '../core/styles.js';

/**
 * A part of the form with a grid of its own. With a label, it has a frame too.
 *
 * @tag jolt-group
 * @title Group
 * @icon group
 * @category Layout
 * @container
 * @starter label="Group"
 * @slot - The elements of the group.
 * @csspart frame - The fieldset.
 * @csspart label - The heading.
 */
export class JoltGroupElement extends Container {
  static override styles = [
    sharedStyles,
    gridStyles,
    css`
      :host {
        margin: 0;
      }
      fieldset {
        min-width: 0;
        margin: 0;
        padding: 0;
        border: 0;
      }
      .framed {
        margin-bottom: var(--_gap);
        padding: 0.6em 1em 0;
        border: 1px solid var(--_faint);
        border-radius: var(--_radius);
      }
      legend {
        margin-inline: -0.4em;
        padding: 0 0.4em;
        font-weight: 600;
      }
    `,
  ];

  protected override render(): TemplateResult {
    return html`<fieldset class=${this.label ? 'framed' : ''} part="frame">
        ${this.label ? html`<legend part="label">${this.label}</legend>` : nothing}<slot></slot>
      </fieldset>
      ${this.renderMistake()}`;
  }
}

define('jolt-group', JoltGroupElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-group': JoltGroupElement;
  }
}
