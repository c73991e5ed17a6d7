import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { unknownFieldMessage } from '../../src/model/codec.js';
import { type Direction, findPath, type ParamDefinition } from '../../src/model/definition.js';
import { type Value, valuesAt } from '../../src/model/message.js';
import { readableName } from '../../src/model/wording.js';
import type { JoltServiceElement } from '../jolt-service/index.js';
import { ServiceFailedEvent, ServiceReturnedEvent } from './events.js';
import { ServiceMember } from './service-member.js';

/** An element bound to a field, which shows what its services reply. */
export class Control extends ServiceMember {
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

  /** @internal */
  paramOf(service: JoltServiceElement, direction?: Direction): ParamDefinition | undefined {
    const { definition } = service;
    return definition && findPath(definition.params, this.field ?? '', direction)?.at(-1);
  }

  /** The parameter as the first service that takes it defines it, else as the first that has it. */
  protected get param(): ParamDefinition | undefined {
    return this.firstParam('in') ?? this.firstParam('out');
  }

  protected firstParam(direction: Direction): ParamDefinition | undefined {
    return this.services.map((service) => this.paramOf(service, direction)).find(Boolean);
  }

  /** @internal */
  get labelText(): string {
    return this.label ?? this.param?.label ?? readableName(this.field ?? '');
  }

  protected override findMistake(partnerMistake: string | undefined): string | undefined {
    if (!this.field) return this.service ? partnerMistake : undefined;
    const { services } = this;
    if (partnerMistake || this.param || !services.every(({ definition }) => definition)) {
      return partnerMistake;
    }
    return services[0] && unknownFieldMessage(services[0].definition!, this.field);
  }

  override hear(event: Event, service: JoltServiceElement): void {
    const isReply = event instanceof ServiceReturnedEvent || event instanceof ServiceFailedEvent;
    if (!isReply || !this.paramOf(service, 'out')) return;
    const value = valuesAt(event.output, this.field)[this.occurrence ?? 0] ?? undefined;
    this.showReply(value, service, event instanceof ServiceFailedEvent);
  }

  /** `value` is undefined when the reply lacks it, or when there was no reply. */
  protected showReply(
    value: Value | undefined,
    _service: JoltServiceElement,
    _failed: boolean,
  ): void {
    this.show(value);
  }

  /** @internal Shows a value; undefined empties the control. */
  show(_value: Value | undefined): void {}

  /** @internal Returns to the state in which the markup left it. */
  reset(): void {
    this.show(undefined);
  }

  protected renderHint(): TemplateResult | typeof nothing {
    const hint = this.hint ?? this.param?.description;
    return hint ? html`<p id="hint" class="hint" part="hint">${hint}</p>` : nothing;
  }

  /** On the designer's canvas, a control that only shows says what it will show. */
  protected get standIn(): string | undefined {
    return this.around.design && this.field ? `← ${this.field}` : undefined;
  }
}
