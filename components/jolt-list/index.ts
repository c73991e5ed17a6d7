import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { ActionPerformedEvent } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { listboxStyles, renderOptions } from '../core/listbox.js';
import { OptionControl } from '../core/option-control.js';
import { rowEms, RowWindow } from '../core/row-window.js';
import { fieldStyles, sharedStyles } from '../core/styles.js';

/**
 * A list to choose one or several from. Bound to a repeating output, it lists all its values.
 *
 * @tag jolt-list
 * @title List
 * @icon list
 * @category Input
 * @starter label="List"
 * @accepts option
 * @fires {DataChangedEvent} dataChanged - The selection was changed.
 * @fires {ActionPerformedEvent} actionPerformed - An item was double-clicked, or got Enter.
 * @csspart label - The label.
 * @csspart control - The list.
 * @csspart option - An item.
 */
export class JoltListElement extends OptionControl {
  static override styles = [sharedStyles, fieldStyles, listboxStyles];

  /**
   * Several may be chosen. Each is sent as an occurrence.
   * @group Content
   */
  @property({ type: Boolean }) multiple = false;

  /**
   * How many items show at once.
   * @group Layout
   */
  @property({ type: Number }) rows = 6;

  readonly #window = new RowWindow(this);
  #anchor = 0;
  #typed = '';
  #typedAt = 0;

  /** All the chosen values. */
  get values(): string[] {
    return this.entries;
  }

  set values(values: string[]) {
    this.show(values);
  }

  override get isMultiple(): boolean {
    return this.multiple;
  }

  get #visible(): number {
    return this.rows || 6;
  }

  #select(index: number, isRange: boolean): void {
    const { value } = this.options[(this.#window.active = index)]!;
    const chosen = new Set(this.multiple ? this.entries : []);
    if (!isRange || !this.multiple) this.#anchor = index;
    if (this.#anchor !== index || !chosen.delete(value)) {
      const range = this.options.slice(
        Math.min(this.#anchor, index),
        Math.max(this.#anchor, index) + 1,
      );
      for (const option of range) chosen.add(option.value);
    }
    this.choose([...chosen]);
  }

  #activate(): void {
    const option = this.options[this.#window.active];
    if (option && !this.isDisabled) this.dispatchEvent(new ActionPerformedEvent(option.value));
  }

  /** Typing the start of a label goes to it. */
  #seek({ key, timeStamp, ctrlKey, metaKey }: KeyboardEvent): boolean {
    if (!/^\S$/u.test(key) || ctrlKey || metaKey) return false;
    this.#typed = (timeStamp - this.#typedAt < 800 ? this.#typed : '') + key.toLowerCase();
    this.#typedAt = timeStamp;
    const index = this.options.findIndex(({ label }) =>
      label.toLowerCase().startsWith(this.#typed),
    );
    if (index >= 0) this.#window.moveTo(index, this.#visible);
    return index >= 0;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const window = this.#window;
    if (window.follow(event, this.options.length, this.#visible) || this.#seek(event)) {
      if (!this.multiple || shiftKey) this.#select(window.active, shiftKey);
    } else if (key === ' ' && this.options.length > 0) {
      event.preventDefault();
      this.#select(Math.max(0, Math.min(window.active, this.options.length - 1)), shiftKey);
    } else if (key === 'Enter') this.#activate();
    else if (key === 'Delete' || key === 'Backspace') this.choose([]);
  }

  #onFocus(): void {
    const chosen = this.value;
    const index = this.options.findIndex(({ value }) => value === chosen);
    if (!this.options[this.#window.active]) this.#window.active = index;
  }

  protected override render(): TemplateResult {
    const { options, isDisabled } = this;
    const window = this.#window;
    const onClick = (index: number, { shiftKey }: MouseEvent): void =>
      this.#select(index, shiftKey);
    return html`${this.renderLabel()}
      <div
        id="control"
        class="box scroller"
        part="control"
        role="listbox"
        tabindex=${isDisabled ? nothing : 0}
        aria-labelledby="label"
        aria-multiselectable=${this.multiple}
        aria-disabled=${isDisabled || nothing}
        aria-readonly=${this.isReadOnly || nothing}
        aria-activedescendant=${options[window.active] ? `option-${window.active}` : nothing}
        .style=${`height:calc(${this.#visible * rowEms}em + 2px)`}
        @scroll=${window.onScroll}
        @focus=${this.#onFocus}
        @keydown=${this.#onKeyDown}
        @dblclick=${this.#activate}
      >
        ${renderOptions({ options, window, visible: this.#visible, chosen: new Set(this.entries), onClick })}
      </div>
      ${this.renderMessages()}`;
  }
}

define('jolt-list', JoltListElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-list': JoltListElement;
  }
}
