import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define, JoltElement } from '../core/jolt-element.js';
import { sharedStyles } from '../core/styles.js';

/**
 * Lays its children out on a 12-column grid, and keeps their ids apart from other forms'.
 *
 * @tag jolt-form
 * @title Form
 * @icon app-window
 * @container
 * @slot - The elements of the form.
 * @csspart title - The title.
 */
export class JoltFormElement extends JoltElement {
  static override provides = 'form' as const;
  static override styles = [
    sharedStyles,
    css`
      :host {
        container: jolt / inline-size;
        width: 100%;
      }
      h2 {
        margin: 0 0 0.8em;
        font-size: 1.4em;
      }
      slot {
        display: grid;
        grid-template-columns: repeat(12, minmax(0, 1fr));
        column-gap: min(var(--_gap), 4%);
      }
      ::slotted(:not([span])) {
        grid-column: 1 / -1;
      }
    `,
  ];

  /**
   * The title of the form.
   * @label Title
   * @group Content
   */
  @property() label = '';

  protected override render(): TemplateResult {
    return html`${this.label ? html`<h2 part="title">${this.label}</h2>` : nothing}<slot></slot>`;
  }
}

define('jolt-form', JoltFormElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-form': JoltFormElement;
  }
}
