import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Operand } from '../../src/model/expression.js';
import type { Value } from '../../src/model/message.js';
import { Control } from '../core/control.js';
import { textOf } from '../core/events.js';
import { formatter } from '../core/formats.js';
import { define } from '../core/jolt-element.js';
import { languageOf } from '../core/messages.js';
import { fieldStyles, sharedStyles } from '../core/styles.js';

/**
 * Shows one value of a reply, or a computed one.
 *
 * @tag jolt-label
 * @title Label
 * @icon tag
 * @category Output
 * @starter label="Label"
 * @csspart label - The name of the value.
 * @csspart control - The value.
 * @csspart hint - The line of help.
 */
export class JoltLabelElement extends Control {
  static override styles = [
    sharedStyles,
    fieldStyles,
    css`
      output {
        white-space: pre-wrap;
        unicode-bidi: plaintext;
      }
    `,
  ];

  /**
   * How to write the value in the form's language. Dates are formatted without being asked.
   * @group Content
   */
  @property() format?: 'text' | 'number' | 'money' | 'date' | 'time' | 'datetime';

  /**
   * For money: the currency's code, such as `EUR`.
   * @group Content
   */
  @property() currency?: string;

  #value?: Value;

  /** Its value, as text and before formatting. */
  get value(): string {
    return textOf(this.#value);
  }

  set value(value: string) {
    this.show(value);
  }

  protected override get holdsNumber(): boolean {
    return super.holdsNumber || this.format === 'number' || this.format === 'money';
  }

  override get operand(): Operand {
    return this.toOperand(this.#value);
  }

  override show(value: Value | Value[] | undefined): void {
    this.#value = Array.isArray(value) ? value.map(textOf).join(', ') : value;
    this.changed();
  }

  protected override render(): TemplateResult {
    const { labelText, param } = this;
    const format =
      this.format || (this.compute && this.holdsNumber ? 'number' : (param?.format ?? param?.type));
    const text = this.standIn ?? formatter(languageOf(this), format, this.currency)(this.#value);
    return html`${labelText ? html`<label for="control" part="label">${labelText}</label>` : nothing}
      <output id="control" class="box" part="control">${text}</output>
      ${this.renderHint()}${this.renderMistake()}`;
  }
}

define('jolt-label', JoltLabelElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-label': JoltLabelElement;
  }
}
