import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { JoltServiceElement } from '../jolt-service/index.js';
import type { Actions } from '../core/actions.js';
import { define, JoltElement } from '../core/jolt-element.js';
import type { ServiceMember } from '../core/service-member.js';
import { gridStyles, sharedStyles } from '../core/styles.js';
import type { Surroundings } from '../core/surroundings.js';
import { validateWithin } from '../core/validation.js';

/**
 * Lays its children out on a 12-column grid, and keeps their ids apart from other forms'.
 *
 * @tag jolt-form
 * @title Form
 * @icon app-window
 * @container
 * @slot - The elements of the form.
 * @action validate - Check every control, and stop the wires if one is wrong.
 * @action reset - Return every control and service to its initial state.
 * @csspart title - The title.
 * @cssprop --jolt-accent - The colour of buttons, focus and selection.
 * @cssprop --jolt-danger - The colour of errors.
 * @cssprop --jolt-radius - The rounding of corners.
 * @cssprop --jolt-gap - The space between elements.
 * @cssprop --jolt-font - The font family.
 */
export class JoltFormElement extends JoltElement {
  static override styles = [
    sharedStyles,
    gridStyles,
    css`
      :host {
        width: 100%;
        margin: 0;
      }
      :host([theme]) {
        box-sizing: border-box;
        padding: 1em 1em 0;
        border-radius: var(--_radius);
        background: light-dark(#fff, #1a1d24);
        color: var(--_ink);
        color-scheme: light dark;
      }
      :host([theme='light']) {
        color-scheme: light;
      }
      :host([theme='dark']) {
        color-scheme: dark;
      }
      :host([density='compact']) {
        --jolt-gap: 0.6em;
        font-size: 0.9em;
      }
      :host([density='roomy']) {
        --jolt-gap: 1.6em;
      }
      :host([corners='square']) {
        --jolt-radius: 0;
      }
      :host([corners='round']) {
        --jolt-radius: 1.1em;
      }
      h2 {
        margin: 0 0 0.8em;
        font-size: 1.4em;
      }
    `,
  ];

  static actions: Actions<JoltFormElement> = {
    reset: (form) => form.reset(),
    validate(form) {
      const error = validateWithin(form, true);
      if (error) throw error;
    },
  };

  /**
   * The title of the form.
   * @label Title
   * @group Content
   */
  @property() label = '';

  /**
   * Light, dark, or as the person's system is. Without it the form blends into its page.
   * @group Theme
   */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'system';

  /**
   * The colour of buttons, focus and selection.
   * @group Theme
   * @editor color
   */
  @property() accent?: string;

  /**
   * How close together its elements are.
   * @group Theme
   */
  @property({ reflect: true }) density?: 'compact' | 'roomy';

  /**
   * The shape of its boxes.
   * @group Theme
   */
  @property({ reflect: true }) corners?: 'square' | 'round';

  /** Shows what is wrong with its controls, focuses the first, and says whether all are right. */
  reportValidity(): boolean {
    return !validateWithin(this);
  }

  /** Returns every control and service to its initial state. */
  reset(): void {
    for (const element of this.querySelectorAll<JoltServiceElement & ServiceMember>('*')) {
      if (element instanceof JoltElement) (element.reset ?? element.clear)?.call(element);
    }
  }

  protected override provide(): Surroundings {
    return { form: this };
  }

  protected override render(): TemplateResult {
    const style = CSS.supports('color', this.accent ?? '') ? `--jolt-accent:${this.accent}` : '';
    return html`${this.label ? html`<h2 part="title">${this.label}</h2>` : nothing}<slot
        .style=${style}
      ></slot>`;
  }
}

define('jolt-form', JoltFormElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-form': JoltFormElement;
  }
}
