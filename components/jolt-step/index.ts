import { css, html, type TemplateResult } from 'lit';
import { Container } from '../core/container.js';
import { define } from '../core/jolt-element.js';
import { gridStyles, sharedStyles } from '../core/styles.js';
import type { Surroundings } from '../core/surroundings.js';
import type { JoltStepsElement } from '../jolt-steps/index.js';

/**
 * One page of a `jolt-steps`. One that its condition hides is skipped.
 *
 * @tag jolt-step
 * @title Step
 * @icon panel-top
 * @category Layout
 * @container
 * @parent jolt-steps
 * @starter label="Step"
 * @slot - The elements of the step.
 * @csspart label - The heading.
 */
export class JoltStepElement extends Container {
  static override styles = [
    sharedStyles,
    gridStyles,
    css`
      :host {
        margin: 0;
      }
      @media screen {
        :host([data-waiting]) {
          display: none;
        }
      }
      h3 {
        margin: 0 0 0.8em;
        font-size: 1.1em;
      }
      h3:focus {
        outline: 0;
      }
    `,
  ];

  get #steps(): Partial<JoltStepsElement> | null {
    return this.closest('jolt-steps');
  }

  /** @internal Tells a screen reader where the person now is. */
  focusHeading(): void {
    this.renderRoot.querySelector('h3')?.focus();
  }

  protected override provide(): Surroundings {
    const step = {
      reveal: () => this.#steps?.reveal?.(this),
      advance: () => this.#steps?.advance?.() ?? false,
    };
    return { ...super.provide(), step };
  }

  protected override updated(): void {
    this.#steps?.requestUpdate?.();
  }

  protected override render(): TemplateResult {
    return html`<h3 part="label" tabindex="-1" ?hidden=${!this.label}>${this.label}</h3>
      <slot></slot>${this.renderMistake()}`;
  }
}

define('jolt-step', JoltStepElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-step': JoltStepElement;
  }
}
