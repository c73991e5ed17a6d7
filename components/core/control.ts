import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { unknownFieldMessage } from '../../src/model/codec.js';
import type { Direction, ParamDefinition } from '../../src/model/definition.js';
import { type Operand, toNumber, toText } from '../../src/model/expression.js';
import { type Message, mostOccurrences, type Value, valuesAt } from '../../src/model/message.js';
import { isNumeric } from '../../src/model/scalar.js';
import { readableName } from '../../src/model/wording.js';
import type { Actions } from './actions.js';
import { findById, type Partners } from './directory.js';
import { ServiceFailedEvent, ServiceReturnedEvent, textOf } from './events.js';
import { idsRead } from './placed.js';
import { ServiceMember } from './service-member.js';
import type { Source } from './source.js';
import { valueChanged } from './watchers.js';

/**
 * An element bound to a field, which shows what its services reply.
 *
 * @action setValue - Show the value that the wire carries.
 * @action reset - Return to its initial value.
 */
export abstract class Control extends ServiceMember {
  static actions: Actions<Control> = {
    setValue: (control, value) => control.show(value),
    reset: (control) => control.reset(),
  };

  /**
   * The name shown with it. Without it: the parameter's label, or its name made readable.
   * @group Content
   */
  @property() label?: string;

  /**
   * A line of help beneath it. Without it: the parameter's description.
   * @group Content
   */
  @property() hint?: string;

  /**
   * The parameter that it is bound to; `address.city` for one inside a group.
   * @group Data
   * @editor field
   */
  @property() field = '';

  /**
   * Which of the field's values it stands for, counted from 0.
   * @group Data
   */
  @property({ type: Number }) occurrence = 0;

  /**
   * An expression that gives its value, such as `price * quantity`.
   * @group Rules
   * @editor expression
   */
  @property() compute?: string;

  /** @internal The path of its field in the first service that takes it, else that gives it. */
  path?: ParamDefinition[];
  /** @internal Whether any of its services takes its field. */
  sends = false;
  #loop?: string[];
  #computed?: string;
  #computesNumber = false;
  #announced?: string;

  /** @internal Shows a value; undefined empties the control. */
  abstract show(value: Value | Value[] | undefined): void;

  protected get param(): ParamDefinition | undefined {
    return this.path?.at(-1);
  }

  /** @internal Its occurrence, which in a repeated row is the row's. */
  get index(): number {
    return this.around.row?.occurrence ?? this.occurrence ?? 0;
  }

  /** @internal */
  get labelText(): string {
    return this.label ?? this.param?.label ?? readableName(this.param?.name ?? this.field ?? '');
  }

  protected get holdsNumber(): boolean {
    return isNumeric(this.param?.type) || (!!this.compute && this.#computesNumber);
  }

  protected toOperand(value: Value | undefined): Operand {
    if (typeof value === 'boolean') return value;
    const text = textOf(value) || null;
    return text && (this.holdsNumber || typeof value === 'number') ? toNumber(text) : text;
  }

  /** @internal */
  pathIn(source: Source, direction: Direction): ParamDefinition[] | undefined {
    return this.field ? source.pathOf?.(this.field, direction) : undefined;
  }

  protected override findSources(): Partners<Source> {
    const { found, mistake } = super.findSources();
    const first = (direction: Direction): ParamDefinition[] | undefined =>
      found.map((source) => this.pathIn(source, direction)).find(Boolean);
    this.path = first('in');
    this.sends = !!this.path;
    this.path ??= first('out');
    if (!this.field) return { found, mistake: this.service ? mistake : undefined };
    return { found, mistake: mistake ?? this.#fieldMistake(found) };
  }

  #fieldMistake(sources: Source[]): string | undefined {
    const { path, field, occurrence } = this;
    if (path) {
      const fits =
        Number.isInteger(occurrence ?? 0) && occurrence >= 0 && occurrence < mostOccurrences(path);
      return fits ? undefined : `${field} has no occurrence ${occurrence}.`;
    }
    const definition =
      sources.every((source) => source.knownDefinition) && sources[0]?.knownDefinition;
    return definition ? unknownFieldMessage(definition, field) : undefined;
  }

  protected override get expressions(): (string | undefined)[] {
    return [...super.expressions, this.compute];
  }

  /** The ids along a chain of computed values that leads from `control` back to this one. */
  #findLoop(control: Control, seen: Set<Element | null>): string[] | undefined {
    for (const id of idsRead(control.compute)) {
      const next = findById(control, id);
      if (next === this) return [id];
      if (seen.has(next) || !(next instanceof Control)) continue;
      const rest = this.#findLoop(next, seen.add(next));
      if (rest) return [id, ...rest];
    }
    return undefined;
  }

  override link(): string | undefined {
    const loop = (this.#loop = this.compute ? this.#findLoop(this, new Set()) : undefined);
    this.#computed = undefined;
    const mistake = super.link();
    this.changed();
    return loop ? `These values form a loop: ${[loop.at(-1), ...loop].join(' → ')}.` : mistake;
  }

  protected override recompute(): void {
    const value = this.#loop ? undefined : this.evaluate(this.compute);
    const text = toText(value);
    if (value !== undefined && text !== this.#computed) {
      this.#computed = text;
      this.#computesNumber = typeof value === 'bigint';
      this.show(text);
    }
    super.recompute();
  }

  /** Subclasses call this whenever their value may have changed. */
  protected changed(): void {
    this.requestUpdate();
    const { operand } = this;
    const now = [toText(operand), typeof operand, this.isConnected, this.id].join();
    if (now === this.#announced) return;
    this.#announced = now;
    valueChanged(this);
  }

  override hear(event: Event, source: Source): void {
    const isReply = event instanceof ServiceReturnedEvent || event instanceof ServiceFailedEvent;
    if (isReply && !this.compute && this.pathIn(source, 'out')) {
      this.showReply(this.pick(event.output), source, event instanceof ServiceFailedEvent);
    }
  }

  override forget(source: Source): void {
    if (!this.compute && this.pathIn(source, 'out')) this.showReply(undefined, source, true);
  }

  /** Its part of a reply; undefined when that lacks it. */
  protected pick(output: Message | undefined): Value | Value[] | undefined {
    return valuesAt(output, this.field)[this.index] ?? undefined;
  }

  protected showReply(value: Value | Value[] | undefined, _source: Source, _failed: boolean): void {
    this.show(value);
  }

  override reset(): void {
    if (!this.compute) this.show(undefined);
  }

  protected renderHint(): TemplateResult | typeof nothing {
    const hint = this.hint ?? this.param?.description;
    return hint ? html`<p id="hint" class="hint" part="hint">${hint}</p>` : nothing;
  }

  /** On the designer's canvas, a control that only shows says what it will show. */
  protected get standIn(): string | undefined {
    if (!this.around.design) return undefined;
    return this.compute ? `= ${this.compute}` : this.field && `← ${this.field}`;
  }
}
