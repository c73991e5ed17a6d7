import { css, html, nothing, type TemplateResult } from 'lit';
import type { Actions } from '../core/actions.js';
import { Container } from '../core/container.js';
import { linkNow } from '../core/directory.js';
import '../core/more-messages.js';
import { define } from '../core/jolt-element.js';
import { buttonStyles, noticeStyles, sharedStyles } from '../core/styles.js';
import { validateWithin } from '../core/validation.js';
import { JoltStepElement } from '../jolt-step/index.js';

/**
 * Shows its steps one at a time, and checks each before moving on. Every step's controls are sent.
 *
 * @tag jolt-steps
 * @title Steps
 * @icon list-ordered
 * @category Layout
 * @container
 * @accepts jolt-step
 * @children jolt-step jolt-step
 * @slot - The steps.
 * @fires {Event} stepChanged - Another step is showing.
 * @action next - Check this step and go to the next.
 * @action back - Go to the step before.
 * @action reset - Go to the first step.
 * @csspart progress - The list of steps.
 * @csspart buttons - Back and Next.
 */
export class JoltStepsElement extends Container {
  static override styles = [
    sharedStyles,
    buttonStyles,
    noticeStyles,
    css`
      ol {
        display: flex;
        gap: 0.5em;
        margin: 0 0 1.2em;
        padding: 0;
        list-style-position: inside;
      }
      li {
        flex: 1;
        min-width: 0;
        padding-top: 0.4em;
        border-top: 4px solid var(--_faint);
        color: var(--_muted);
        font-size: 0.875em;
      }
      .reached {
        border-color: var(--_accent);
      }
      [aria-current] {
        color: inherit;
        font-weight: 600;
      }
      .back {
        margin-inline-end: auto;
      }
      @media print {
        ol,
        .buttons {
          display: none;
        }
      }
    `,
  ];

  static actions: Actions<JoltStepsElement> = {
    next(steps) {
      if (!steps.next()) throw new Error();
    },
    back: (steps) => steps.back(),
    reset: (steps) => steps.reset(),
  };

  #current?: JoltStepElement;
  #summary = '';

  get #all(): JoltStepElement[] {
    return [...this.children].filter((child) => child instanceof JoltStepElement);
  }

  get #steps(): JoltStepElement[] {
    return this.#all.filter((step) => !step.hidden);
  }

  /** Which step shows, counted from 0 among those that are not hidden. */
  get index(): number {
    return Math.max(0, this.#steps.indexOf(this.#current!));
  }

  /** Moves on, if the controls of this step are right, and says whether they were. */
  next(): boolean {
    linkNow();
    const [step, following] = this.#steps.slice(this.index);
    this.#summary = (step && validateWithin(step)?.message) ?? '';
    this.requestUpdate();
    if (!this.#summary) this.#go(following);
    return !this.#summary;
  }

  /** Goes to the step before, keeping what was entered. */
  back(): void {
    this.#go(this.#steps[this.index - 1]);
  }

  /** Goes to the first step. */
  reset(): void {
    this.reveal(this.#steps[0]);
  }

  /** @internal For Enter. False on the last step, where Enter belongs to the form's button. */
  advance(): boolean {
    const hasNext = this.index < this.#steps.length - 1;
    if (hasNext) this.next();
    return hasNext;
  }

  /** @internal */
  reveal(step: JoltStepElement | undefined): void {
    if (!step || step === this.#steps[this.index]) return;
    this.#current = step;
    this.#summary = '';
    this.#showCurrent();
    this.requestUpdate();
    this.dispatchEvent(new Event('stepChanged', { bubbles: true, composed: true }));
  }

  #go(step: JoltStepElement | undefined): void {
    this.reveal(step);
    step?.focusHeading();
  }

  /** The designer's canvas shows them all, one under another. */
  #showCurrent(): void {
    const current = this.#steps[this.index];
    for (const step of this.#all)
      step.toggleAttribute('data-waiting', step !== current && !this.around.design);
  }

  protected override updated(): void {
    this.#showCurrent();
  }

  protected override render(): TemplateResult {
    const [steps, { index }] = [this.#steps, this];
    const item = ({ label }: JoltStepElement, position: number): TemplateResult =>
      html`<li
        class=${position <= index ? 'reached' : ''}
        aria-current=${position === index ? 'step' : nothing}
      >
        ${label}
      </li>`;
    return html`<ol part="progress" aria-label=${this.label || nothing}>
        ${steps.map(item)}
      </ol>
      <slot @slotchange=${() => this.requestUpdate()}></slot>
      <div role="status">
        ${this.#summary && html`<p class="notice failure">${this.#summary}</p>`}
      </div>
      <div class="buttons" part="buttons">
        <button class="back" ?hidden=${index === 0} @click=${this.back}>${this.say('back')}</button>
        <button
          class="primary"
          ?hidden=${index >= steps.length - 1}
          ?disabled=${this.isDisabled}
          @click=${this.next}
        >
          ${this.say('next')}
        </button>
      </div>
      ${this.renderMistake()}`;
  }
}

define('jolt-steps', JoltStepsElement);

declare global {
  interface GlobalEventHandlersEventMap {
    stepChanged: Event;
  }
  interface HTMLElementTagNameMap {
    'jolt-steps': JoltStepsElement;
  }
}
