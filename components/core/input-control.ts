import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { requiredMessage } from '../../src/model/codec.js';
import type { ParamDefinition } from '../../src/model/definition.js';
import { MessageError } from '../../src/model/errors.js';
import type { Value } from '../../src/model/message.js';
import { Misfit, type Scalar, toInputScalar } from '../../src/model/scalar.js';
import type { JoltServiceElement } from '../jolt-service/index.js';
import { afterClick } from './after-click.js';
import { tick } from './clock.js';
import { Control } from './control.js';
import { inDocumentOrder } from './document-order.js';
import { ActionPerformedEvent, DataChangedEvent, ServiceFailedEvent } from './events.js';

/** A control that a person can fill in, whose value its services send. */
export abstract class InputControl extends Control {
  /**
   * Must be filled in. A parameter that the repository marks as required always must.
   * @group Rules
   */
  @property({ type: Boolean }) required = false;

  /**
   * Shows and sends its value, but cannot be edited.
   * @label Read-only
   * @group Rules
   */
  @property({ type: Boolean }) readonly = false;

  #editedAt = 0;
  #showsReply = false;
  #error = '';

  /** What it shows, before any conversion; undefined when it is empty. */
  protected abstract get rawValue(): Scalar | undefined;

  protected get isReadOnly(): boolean {
    return this.readonly || (!!this.param && !this.firstParam('in'));
  }

  protected get isRequired(): boolean {
    return !this.isReadOnly && (this.required || !!this.param?.required);
  }

  /** @internal The value to send as `param`, or why there can be none. */
  read(param: ParamDefinition | undefined): Scalar | Misfit | undefined {
    const raw = this.rawValue;
    const isText = !param || param.type === 'string';
    if (raw === undefined || (!isText && !String(raw).trim())) {
      return this.required || param?.required ? new Misfit(requiredMessage) : undefined;
    }
    return param ? toInputScalar(param, raw) : raw;
  }

  #currentError(): string {
    const value = this.isReadOnly ? undefined : this.read(this.param);
    return value instanceof Misfit ? value.message : '';
  }

  #setError(error: string): void {
    if (error === this.#error) return;
    this.#error = error;
    this.requestUpdate();
  }

  protected get error(): string {
    return this.#error;
  }

  /** Subclasses call this when the person has changed the value. */
  protected edited(): void {
    this.#editedAt = tick();
    this.#showsReply = false;
    // An error goes as soon as it is mended, but none appears in the middle of typing.
    if (this.#error && !this.#currentError()) this.#setError('');
    const value = this.read(this.param);
    const typed = value instanceof Misfit ? this.rawValue : value;
    this.dispatchEvent(new DataChangedEvent(this.field, typed ?? null, this.occurrence ?? 0));
  }

  /** Subclasses call this when focus leaves. */
  protected left(): void {
    afterClick(() => {
      if (this.rawValue !== undefined && !this.#error) this.#setError(this.#currentError());
    });
  }

  /** Subclasses call this for Enter. */
  protected confirmed(): void {
    this.dispatchEvent(new ActionPerformedEvent());
    const members = this.services.flatMap((service) => [...service.members]);
    const buttons = members.filter((member) => member.localName === 'jolt-button');
    const next = buttons.sort(inDocumentOrder).find((button) => inDocumentOrder(this, button) < 0);
    (next ?? buttons[0])?.click();
  }

  override hear(event: Event, service: JoltServiceElement): void {
    super.hear(event, service);
    if (event.type === 'propertyChange' || !this.paramOf(service, 'in')) return;
    const error = event instanceof ServiceFailedEvent ? event.error : undefined;
    const own = (error instanceof MessageError ? error.fields : []).find(
      ({ field, occurrence }) => field === this.field && occurrence === (this.occurrence ?? 0),
    );
    if (this.#editedAt < service.calledAt) this.#setError(own?.message ?? '');
  }

  protected override showReply(
    value: Value | undefined,
    service: JoltServiceElement,
    failed: boolean,
  ): void {
    if (this.#editedAt > service.calledAt) return;
    if (failed && this.paramOf(service, 'in')) return;
    if (value === undefined && !this.#showsReply) return;
    this.show(value);
    this.#showsReply = value !== undefined;
    this.#setError('');
  }

  override reset(): void {
    this.#showsReply = false;
    this.#setError('');
  }

  protected renderLabel(): TemplateResult {
    const mark = this.isRequired ? html`<span aria-hidden="true"> *</span>` : nothing;
    return html`<label for="control" class="label" part="label">${this.labelText}${mark}</label>`;
  }

  protected renderMessages(): TemplateResult {
    return html`${this.renderHint()}
      <p id="error" class="error" part="error" aria-live="polite">${this.#error || nothing}</p>
      ${this.renderMistake()}`;
  }
}
