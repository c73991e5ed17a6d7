import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { isTrue } from '../../src/model/expression.js';
import { mostOccurrences, valuesAt } from '../../src/model/message.js';
import type { Actions } from '../core/actions.js';
import { latest, tick } from '../core/clock.js';
import { Container } from '../core/container.js';
import { Control } from '../core/control.js';
import { findPartners, linkNow } from '../core/directory.js';
import { ServiceReturnedEvent } from '../core/events.js';
import '../core/more-messages.js';
import { define, type JoltElement, whenSettled } from '../core/jolt-element.js';
import type { ServiceMember } from '../core/service-member.js';
import type { Source } from '../core/source.js';
import { buttonStyles, gridStyles, sharedStyles } from '../core/styles.js';
import type { Surroundings } from '../core/surroundings.js';
import { inputControlsIn } from '../core/validation.js';
import { valueChanged } from '../core/watchers.js';
import { RepeatRow, type RowOwner } from './row.js';

const mostRows = 1000;

/**
 * Rows of input that can be added, removed and reordered. Its children are the pattern of a row,
 * and each row stands for one occurrence of their fields.
 *
 * @tag jolt-repeat
 * @title Repeat
 * @icon rows-3
 * @category Layout
 * @container
 * @starter label="Rows"
 * @slot - The pattern of a row.
 * @action addRow - Add a row.
 * @action reset - Return to its first, empty rows.
 * @csspart label - The heading.
 * @csspart add - The button that adds a row.
 */
export class JoltRepeatElement extends Container {
  static override styles = [
    sharedStyles,
    gridStyles,
    buttonStyles,
    css`
      #label {
        margin-bottom: 0.6em;
        font-weight: 600;
      }
      slot[name] {
        display: block;
      }
    `,
  ];

  static actions: Actions<JoltRepeatElement> = {
    addRow: (repeat) => repeat.addRow(),
    reset: (repeat) => repeat.reset(),
  };

  /**
   * The fewest rows, which is also how many it starts with.
   * @label Fewest rows
   * @group Rules
   */
  @property({ type: Number }) min = 1;

  /**
   * The most rows. Without it: as many as the fields may have, and 1,000 at most.
   * @label Most rows
   * @group Rules
   */
  @property({ type: Number }) max?: number;

  /** @internal */
  rowElements: RepeatRow[] = [];
  /** The services of its pattern's controls, which it joins to hear their replies first. */
  #sources: Source[] = [];
  #editedAt = 0;

  /** How many rows it has. */
  get length(): number {
    return this.rowElements.length;
  }

  /** @internal */
  get canRemove(): boolean {
    return this.length > this.#fewest;
  }

  get #fewest(): number {
    return Math.min(this.min ?? 1, mostRows);
  }

  get #pattern(): Element[] {
    return [...this.children].filter((child) => !(child instanceof RepeatRow));
  }

  get #patternControls(): Control[] {
    const all = this.#pattern.flatMap((child) => [child, ...child.querySelectorAll('*')]);
    return all.filter((element) => element instanceof Control).filter(({ field }) => field);
  }

  get #most(): number {
    const paths = this.#patternControls.flatMap(({ field }) =>
      this.#sources.map((source) => source.pathOf?.(field, 'in')),
    );
    return Math.min(
      this.max || mostRows,
      mostRows,
      ...paths.flatMap((path) => (path ? mostOccurrences(path) : [])),
    );
  }

  /** Adds an empty row at the end, unless it has its most. */
  addRow(): void {
    if (this.length >= this.#most) return;
    this.#resize(this.length + 1);
    this.#edited();
  }

  /** Removes a row, counted from 0. */
  removeRow(index: number): void {
    const hadFocus = this.matches(':focus-within');
    this.rowElements.splice(index, 1)[0]?.remove();
    this.#edited();
    if (hadFocus)
      void this.updateComplete.then(() => this.renderRoot.querySelector('button')!.focus());
  }

  /** Moves a row to another place, both counted from 0. */
  moveRow(from: number, to: number): void {
    const rows = this.rowElements;
    const [row, hadFocus] = [rows[from], this.matches(':focus-within')];
    if (!row || !rows[to]) return;
    rows.splice(to, 0, ...rows.splice(from, 1));
    this.insertBefore(row, rows[to + 1] ?? null);
    this.#edited();
    if (hadFocus) void row.focusButton(to - from);
  }

  /** Returns to its first, empty rows. */
  reset(): void {
    this.#resize(0);
    this.#resize(this.#fewest);
  }

  /** @internal The copies of one of its pattern's elements, row by row. */
  copiesOf(id: string): JoltElement[] {
    return this.rowElements.flatMap(
      (row) => row.querySelector<JoltElement>(`[data-id=${CSS.escape(id)}]`) ?? [],
    );
  }

  /** @internal Before a call: a row with nothing in it gives its occurrence up to the next. */
  prepare(): undefined {
    let next = 0;
    for (const row of this.rowElements) {
      const isUsed = inputControlsIn(row.querySelectorAll('*')).some(
        (control) =>
          control.sends &&
          !control.compute &&
          (isTrue(control.operand) || control.operand === 0n || control.problem),
      );
      row.occurrence = isUsed ? next++ : -1;
    }
  }

  /** @internal */
  hear(event: Event, source: Source): void {
    const fields = this.#patternControls
      .map(({ field }) => field)
      .filter((field) => source.pathOf?.(field, 'out'));
    const editedAt = Math.max(
      this.#editedAt,
      ...inputControlsIn(this.querySelectorAll('*')).map((c) => c.editedAt),
    );
    if (
      !(event instanceof ServiceReturnedEvent) ||
      fields.length === 0 ||
      editedAt > source.calledAt
    )
      return;
    const count = Math.max(
      this.#fewest,
      ...fields.map((field) => valuesAt(event.output, field).length),
    );
    // Fresh rows join the service at once, and so hear this same reply.
    this.#resize(0);
    this.#resize(count);
    linkNow();
  }

  #edited(): void {
    this.#editedAt = latest.edit = tick();
    this.#renumber();
    for (const source of this.#sources) source.inputChanged?.();
  }

  #renumber(): void {
    for (const [index, row] of this.rowElements.entries()) {
      row.occurrence = index;
      row.requestUpdate();
    }
    for (const child of this.#pattern)
      [child, ...child.querySelectorAll('[id]')].forEach(valueChanged);
    this.requestUpdate();
  }

  #resize(count: number): void {
    for (const row of this.rowElements.splice(count)) row.remove();
    while (this.length < count) {
      const row = Object.assign(new RepeatRow(), {
        slot: 'rows',
        owner: this satisfies RowOwner,
        role: 'group',
      });
      row.append(...this.#pattern.map((child) => child.cloneNode(true)));
      for (const element of row.querySelectorAll('[id]')) {
        element.setAttribute('data-id', element.id);
        element.removeAttribute('id');
      }
      this.rowElements.push(this.appendChild(row));
    }
    this.#renumber();
  }

  protected override provide(): Surroundings {
    return { ...super.provide(), repeat: this, row: undefined };
  }

  override link(): string | undefined {
    const controls = this.isConnected ? this.#patternControls : [];
    const found = controls.flatMap(
      ({ service }) => findPartners<Source>(this, 'service', service ?? '').found,
    );
    for (const source of [...this.#sources, ...found]) {
      source.members[found.includes(source) ? 'add' : 'delete'](this as unknown as ServiceMember);
    }
    this.#sources = found;
    const fill = (): void => {
      if (!this.around.design && this.#pattern.length > 0 && this.length < this.#fewest)
        this.#resize(this.#fewest);
    };
    // While the page is being parsed, the pattern may not be complete.
    if (document.readyState === 'loading') whenSettled(() => this.requestUpdate('min'));
    else fill();
    return (
      super.link() ?? (this.around.repeat ? 'One repeat cannot be inside another.' : undefined)
    );
  }

  async #onAdd(): Promise<void> {
    this.addRow();
    const [first] = inputControlsIn(this.rowElements.at(-1)?.querySelectorAll('*') ?? []);
    await first?.updateComplete;
    first?.focus();
  }

  protected override render(): TemplateResult {
    return html`<div role="group" aria-labelledby="label">
        ${this.label ? html`<p id="label" part="label">${this.label}</p>` : nothing}
        <slot ?hidden=${!this.around.design} @slotchange=${() => this.requestUpdate('min')}></slot>
        <slot name="rows"></slot>
        <button
          part="add"
          ?disabled=${this.isDisabled || this.length >= this.#most}
          @click=${this.#onAdd}
        >
          ${this.say('add')}
        </button>
      </div>
      ${this.renderMistake()}`;
  }
}

define('jolt-repeat', JoltRepeatElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-repeat': JoltRepeatElement;
  }
}
