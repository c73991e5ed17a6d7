import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Value } from '../../src/model/message.js';
import { Control } from '../core/control.js';
import { textOf } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { fieldStyles, sharedStyles } from '../core/styles.js';

/**
 * Shows one value of a reply.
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
  static override styles = [sharedStyles, fieldStyles];

  /** The text that it shows. */
  @property({ attribute: false }) value = '';

  override show(value: Value | undefined): void {
    this.value = textOf(value);
  }

  protected override render(): TemplateResult {
    return html`<label for="control" class="label" part="label">${this.labelText}</label>
      <output id="control" class="box" part="control">${this.standIn ?? this.value}</output>
      ${this.renderHint()} ${this.renderMistake()}`;
  }
}

define('jolt-label', JoltLabelElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-label': JoltLabelElement;
  }
}
