import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { Value } from '../../src/model/message.js';
import { textOf } from '../core/events.js';
import { InputControl } from '../core/input-control.js';
import { define } from '../core/jolt-element.js';
import { fieldStyles, sharedStyles } from '../core/styles.js';

/**
 * A line of text that is sent to a service, shown from its reply, or both.
 *
 * @tag jolt-text-field
 * @title Text field
 * @icon text-cursor-input
 * @category Input
 * @starter label="Text field"
 * @fires {DataChangedEvent} dataChanged - Its text was edited.
 * @fires {ActionPerformedEvent} actionPerformed - Enter was pressed in it.
 * @csspart label - The label.
 * @csspart control - The input.
 * @csspart hint - The line of help.
 * @csspart error - What is wrong with the value.
 */
export class JoltTextFieldElement extends InputControl {
  static override shadowRootOptions = { mode: 'open', delegatesFocus: true } as const;
  static override styles = [sharedStyles, fieldStyles];

  /**
   * The text that it starts with. The property holds the text that it shows now.
   * @label Initial value
   * @group Content
   */
  @property() value = '';

  /**
   * An example, shown while it is empty.
   * @group Content
   */
  @property() placeholder?: string;

  protected get rawValue(): string | undefined {
    return textOf(this.value) || undefined;
  }

  override show(value: Value | undefined): void {
    this.value = textOf(value);
  }

  override reset(): void {
    super.reset();
    this.value = this.getAttribute('value') ?? '';
  }

  #onInput(event: Event): void {
    const { value } = event.target as HTMLInputElement;
    if (value === this.value) return;
    this.value = value;
    this.edited();
  }

  #onKeyDown(event: KeyboardEvent): void {
    // Safari ends a composition before the keydown that ends it, and marks that key as 229.
    const isComposing = event.isComposing || event.keyCode === 229;
    if (event.key === 'Enter' && !isComposing && !event.repeat) this.confirmed();
  }

  protected override render(): TemplateResult {
    return html`${this.renderLabel()}
      <input
        id="control"
        class="box"
        part="control"
        aria-describedby="hint error"
        aria-invalid=${this.error ? 'true' : nothing}
        aria-required=${this.isRequired ? 'true' : nothing}
        placeholder=${this.placeholder ?? (this.isReadOnly ? this.standIn : undefined) ?? nothing}
        ?readonly=${this.isReadOnly}
        .value=${live(textOf(this.value))}
        @input=${this.#onInput}
        @change=${this.#onInput}
        @keydown=${this.#onKeyDown}
        @blur=${this.left}
      />
      ${this.renderMessages()}`;
  }
}

define('jolt-text-field', JoltTextFieldElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-text-field': JoltTextFieldElement;
  }
}
