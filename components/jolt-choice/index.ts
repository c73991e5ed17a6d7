import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { define } from '../core/jolt-element.js';
import { listboxStyles, renderOptions } from '../core/listbox.js';
import { type Option, OptionControl } from '../core/option-control.js';
import { rowEms, RowWindow } from '../core/row-window.js';
import { fieldStyles, sharedStyles } from '../core/styles.js';

/** A native drop-down with more options than this is slow to open and hard to use. */
const mostInDropDown = 100;
const visible = 8;

/** Without case or accents, so that "ines" finds "Inès". */
const searchable = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * One value out of several: a drop-down, radio buttons, or a box to search in.
 *
 * @tag jolt-choice
 * @title Choice
 * @icon circle-chevron-down
 * @category Input
 * @starter label="Choice"
 * @accepts option
 * @fires {DataChangedEvent} dataChanged - Another option was chosen.
 * @csspart label - The label.
 * @csspart control - The drop-down, the group of radio buttons, or the search box.
 * @csspart option - An option of the search box.
 */
export class JoltChoiceElement extends OptionControl {
  static override styles = [
    sharedStyles,
    fieldStyles,
    listboxStyles,
    css`
      .box[popover] {
        inset: auto;
        max-height: calc(${visible * rowEms}em + 2px);
        min-height: 0;
        margin: 0;
        box-shadow: 0 6px 20px #0003;
      }
      [popover] p.hint {
        margin: 0.6em 0.85em;
      }
    `,
  ];

  /**
   * How it looks. Without it: a drop-down, or a search box for more than 100 options.
   * @group Content
   */
  @property() appearance?: 'dropdown' | 'radio' | 'search';

  /**
   * What it shows while nothing is chosen.
   * @group Content
   */
  @property() placeholder?: string;

  readonly #window = new RowWindow(this);
  /** The text in the search box while its list is open. */
  #search?: string;
  #matches: Option[] = [];
  #frame = 0;

  #onChange({ target }: Event): void {
    this.choose([(target as HTMLSelectElement).value]);
  }

  #open(search: string): void {
    if (this.isReadOnly) return;
    const wanted = searchable((this.#search = search).trim());
    this.#matches = this.options.filter(
      ({ label }) => !wanted || searchable(label).includes(wanted),
    );
    const chosen = this.value;
    const index = this.#matches.findIndex(({ value, label }) =>
      search ? label === search : value === chosen,
    );
    this.#window.moveTo(Math.max(index, search ? 0 : -1), visible);
  }

  #close(chosen?: Option): void {
    this.#search = undefined;
    if (chosen) this.choose([chosen.value]);
    this.requestUpdate();
  }

  #onSearch(event: Event): void {
    const { value } = event.target as HTMLInputElement;
    this.#open(value);
    // The browser's autofill types no keys, and does not move the focus here.
    const isFill = !this.matches(':focus');
    if (isFill)
      this.#close(this.options.find((option) => option.label === value || option.value === value));
    else if (!value) this.choose([]);
  }

  #onSearchKey(event: KeyboardEvent): void {
    const { key, isComposing } = event;
    if (isComposing || key === 'Home' || key === 'End') return;
    if (this.#search === undefined) {
      return key === 'ArrowDown' || key === 'ArrowUp' ? this.#open('') : this.confirmOnEnter(event);
    }
    if (this.#window.follow(event, this.#matches.length, visible)) return;
    if (key !== 'Enter' && key !== 'Escape') return;
    event.preventDefault();
    this.#close(key === 'Enter' ? this.#matches[this.#window.active] : undefined);
  }

  /** Text that leaves just one option chooses it; other text gives way to what was chosen. */
  #onSearchLeft(): void {
    const exact = this.#matches.find(({ label }) => label === this.#search);
    this.#close(this.#search ? (this.#matches.length === 1 ? this.#matches[0] : exact) : undefined);
  }

  /** The list is in the top layer, where no ancestor can clip it, so it must follow its box. */
  readonly #place = (): void => {
    const list = this.renderRoot.querySelector<HTMLElement>('[popover]');
    if (!list?.isConnected) return;
    const { left, top, bottom, width } = this.renderRoot
      .querySelector('input')!
      .getBoundingClientRect();
    list.togglePopover(true);
    const above = top - list.offsetHeight - 4;
    const y = bottom + list.offsetHeight + 4 > innerHeight && above > 0 ? above : bottom + 4;
    list.style.cssText = `left:${left}px;top:${y}px;width:${width}px`;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.#place);
  };

  protected override updated(): void {
    super.updated();
    const box = this.renderRoot.querySelector<HTMLInputElement>('#control.box');
    const chosen = this.value;
    const text = box?.role ? this.#search || this.chosenLabel : chosen;
    if (box && box.value !== text) box.value = text;
    for (const radio of this.renderRoot.querySelectorAll<HTMLInputElement>('[type=radio]')) {
      radio.checked = radio.value === chosen;
    }
    this.#place();
  }

  #renderDropDown(): TemplateResult {
    const hasBlank = this.options.some(({ value }) => !value);
    return html`<select
      id="control"
      class="box"
      part="control"
      name=${this.name ?? (this.field || nothing)}
      ?disabled=${this.isDisabled || this.isReadOnly}
      @change=${this.#onChange}
    >
      ${hasBlank ? nothing : html`<option value="">${this.placeholder}</option>`}
      ${this.options.map(({ value, label }) => html`<option value=${value}>${label}</option>`)}
    </select>`;
  }

  #renderRadios(): TemplateResult {
    const radio = ({ value, label }: Option): TemplateResult =>
      html`<label class="tick"
        ><input
          type="radio"
          name="choice"
          value=${value}
          ?disabled=${this.isDisabled}
        />${label}</label
      >`;
    return html`<div
      id="control"
      part="control"
      role="radiogroup"
      aria-labelledby="label"
      aria-readonly=${this.isReadOnly || nothing}
      @change=${this.#onChange}
      @keydown=${this.confirmOnEnter}
    >
      ${this.options.map(radio)}
    </div>`;
  }

  #renderMatches(): TemplateResult {
    const [options, window] = [this.#matches, this.#window];
    const onClick = (index: number): void => this.#close(options[index]);
    return html`<div
      id="matches"
      class="box scroller"
      popover="manual"
      tabindex="-1"
      role=${options[0] ? 'listbox' : 'status'}
      aria-label=${this.labelText}
      @scroll=${window.onScroll}
      @mousedown=${(event: Event) => event.preventDefault()}
    >
      ${options[0] ? renderOptions({ options, window, visible, chosen: new Set(this.entries), onClick }) : html`<p class="hint">${this.say('noOptions')}</p>`}
    </div>`;
  }

  #renderSearch(): TemplateResult {
    const isOpen = this.#search !== undefined;
    const { active } = this.#window;
    const hasList = isOpen && this.#matches.length > 0;
    return html`<input
        id="control"
        class="box"
        part="control"
        role="combobox"
        autocomplete="off"
        name=${this.name ?? (this.field || nothing)}
        placeholder=${this.placeholder ?? nothing}
        aria-autocomplete="list"
        aria-controls=${hasList ? 'matches' : nothing}
        aria-expanded=${hasList}
        aria-activedescendant=${hasList && active >= 0 ? `option-${active}` : nothing}
        ?readonly=${this.isReadOnly}
        ?disabled=${this.isDisabled}
        @focus=${({ target }: Event) => (target as HTMLInputElement).select()}
        @click=${() => isOpen || this.#open('')}
        @input=${this.#onSearch}
        @keydown=${this.#onSearchKey}
        @blur=${this.#onSearchLeft}
      />${isOpen ? this.#renderMatches() : nothing}`;
  }

  protected override render(): TemplateResult {
    const look = this.appearance || (this.options.length > mostInDropDown && 'search');
    const control =
      look === 'radio'
        ? this.#renderRadios()
        : look === 'search'
          ? this.#renderSearch()
          : this.#renderDropDown();
    return html`${this.renderLabel()}${control}${this.renderMessages()}`;
  }
}

define('jolt-choice', JoltChoiceElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-choice': JoltChoiceElement;
  }
}
