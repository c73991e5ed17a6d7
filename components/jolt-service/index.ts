import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { BaseSession } from '../../src/client/base-session.js';
import type { ServiceDefinition } from '../../src/model/definition.js';
import { ApplicationError, JoltError, messageOf } from '../../src/model/errors.js';
import { type InputValue, type Message, type Value, valuesAt } from '../../src/model/message.js';
import { type Actions, currentTrail, withTrail } from '../core/actions.js';
import { tick } from '../core/clock.js';
import { Control } from '../core/control.js';
import { findPartners, linkNow, linkSoon } from '../core/directory.js';
import { PropertyChangeEvent, ServiceFailedEvent, ServiceReturnedEvent } from '../core/events.js';
import { define, JoltElement } from '../core/jolt-element.js';
import type { ServiceMember } from '../core/service-member.js';
import { noticeStyles, sharedStyles } from '../core/styles.js';
import type { JoltSessionElement } from '../jolt-session/index.js';
import { gatherInput, inputControlsOf, type ScriptedInput } from './gather-input.js';

interface Outcome {
  output?: Message;
  error?: JoltError;
}

/** The value in a `dataChanged` event, a custom event's detail, or a native input. */
function valueCarriedBy(event: Event): InputValue {
  const carrier = [event, (event as CustomEvent).detail, event.composedPath()[0]].find(
    (candidate) => 'value' in Object(candidate),
  ) as { value: InputValue } | undefined;
  return carrier?.value;
}

/**
 * A service in the repository. It sends what its controls show, and gives them its reply.
 *
 * @tag jolt-service
 * @title Service
 * @icon server
 * @category Behind the form
 * @invisible
 * @slot - Controls that are bound to it.
 * @fires {ServiceReturnedEvent} serviceReturned - A call succeeded.
 * @fires {ServiceFailedEvent} serviceFailed - A call failed.
 * @fires {PropertyChangeEvent} propertyChange - `busy` changed.
 * @action callService - Call the service.
 * @action clear - Empty its controls and forget its reply.
 * @action setInputValue - Take the event's value as the wire's field.
 * @csspart message - A failure, shown here only when no `jolt-status` shows it.
 */
export class JoltServiceElement extends JoltElement {
  static override provides = 'service' as const;
  static override styles = [
    sharedStyles,
    noticeStyles,
    css`
      :host {
        display: contents;
      }
      /* In a form it goes last, wherever the service stands. */
      .notice {
        order: 1;
      }
    `,
  ];

  static actions: Actions<JoltServiceElement> = {
    callService: (service) => service.callService(),
    clear: (service) => service.clear(),
    setInputValue: (service, event, field) => service.setInputValue(field, valueCarriedBy(event)),
  };

  /**
   * The name of the service in the repository.
   * @label Service name
   * @group Data
   * @editor service-name
   */
  @property() name = '';

  /**
   * The id of its session. Without it: the enclosing session, or the only one in the form.
   * @group Data
   * @refers jolt-session
   */
  @property() session = '';

  /** @internal */
  readonly members = new Set<ServiceMember>();
  /** @internal The tick of the latest call. */
  calledAt = 0;
  /** @internal How the latest call ended, or why the definition could not be had. */
  outcome?: Outcome;

  readonly #scripted: ScriptedInput = new Map();
  #client?: BaseSession;
  #linkedName?: string;
  #definition?: ServiceDefinition;
  #running?: Promise<Message>;

  constructor() {
    super();
    for (const type of ['serviceReturned', 'serviceFailed', 'propertyChange']) {
      this.addEventListener(type, (event) => {
        if (event.composedPath()[0] === this) this.#tellMembers(event);
      });
    }
    this.addEventListener('dataChanged', (event) => {
      // Our own controls are read at the moment of a call; this is for everyone else's.
      if (event.composedPath()[0] instanceof Control) return;
      const { field, occurrence } = { ...(event as Event as CustomEvent<object>).detail, ...event };
      if (field) this.setInputValue(field, valueCarriedBy(event), occurrence);
    });
  }

  /** Its definition in the repository, once that has arrived. */
  get definition(): ServiceDefinition | undefined {
    return this.#definition;
  }

  /** True while a call is under way. */
  get busy(): boolean {
    return !!this.#running;
  }

  /**
   * Checks the controls, makes the call and resolves to its output. Of overlapping reads only the
   * latest is shown; a write that is still under way is not sent again.
   */
  callService(): Promise<Message> {
    linkNow();
    if (this.#running && !this.#definition?.safe) return this.#running;
    const trail = currentTrail();
    const settle = (outcome: Outcome): void => {
      if (this.#running === call) withTrail(trail, () => this.#settle(outcome));
    };
    const call: Promise<Message> = this.#call().then(
      (output) => (settle({ output }), output),
      (thrown: unknown) => {
        const error = toJoltError(thrown);
        settle({ error, output: error instanceof ApplicationError ? error.output : undefined });
        throw error;
      },
    );
    this.#setRunning(call);
    return call;
  }

  /** Gives a field a value for the calls to come. A control on that field shows it. */
  setInputValue(field: string, value: InputValue, occurrence = 0): void {
    linkNow();
    const controls = inputControlsOf(this).filter(
      (control) => control.field === field && (control.occurrence ?? 0) === occurrence,
    );
    for (const control of controls) control.show(value as Value);
    const values = this.#scripted.get(field) ?? new Map<number, InputValue>();
    if (controls.length > 0 || value === '') values.delete(occurrence);
    else this.#scripted.set(field, values.set(occurrence, value));
  }

  /** A value of the latest reply. */
  getOutputValue(field: string, occurrence = 0): Value | undefined {
    return valuesAt(this.outcome?.output, field)[occurrence] ?? undefined;
  }

  /** Resets its controls, and forgets the reply and the values set by script or wire. */
  clear(): void {
    this.#scripted.clear();
    this.outcome = undefined;
    if (this.#definition?.safe) this.#setRunning(undefined);
    for (const member of this.members) if (member instanceof Control) member.reset();
    this.#refresh();
  }

  /** @internal */
  addMember(member: ServiceMember): void {
    this.members.add(member);
    this.requestUpdate();
  }

  /** @internal */
  removeMember(member: ServiceMember): void {
    this.members.delete(member);
    this.requestUpdate();
  }

  override link(): void {
    const { design } = this.around;
    if (design) return this.#setDefinition(design.definitionOf(this.name));
    const { found, mistake } = findPartners<JoltSessionElement>(
      this,
      'session',
      this.session ?? '',
    );
    const client = found[0]?.client;
    const noSession = client ? undefined : 'This service has no <jolt-session> to call through.';
    const noName = this.name ? undefined : 'This service has no name.';
    this.setMistake(this.isConnected ? (mistake ?? noSession ?? noName) : undefined);
    if (client === this.#client && this.name === this.#linkedName) return;
    [this.#client, this.#linkedName, this.outcome] = [client, this.name, undefined];
    this.#setDefinition(undefined);
    if (!client || !this.name) return;
    const { name } = this;
    this.#loadDefinition().catch((thrown: unknown) => {
      if (client !== this.#client || name !== this.name || this.#running) return;
      this.outcome = { error: toJoltError(thrown) };
      this.#refresh();
    });
  }

  async #loadDefinition(): Promise<ServiceDefinition> {
    const [client, name] = [this.#client, this.name];
    if (!client || !name) throw new JoltError('TPEINVAL', this.mistake ?? 'It is not in a page.');
    const definition = await client.definition(name);
    if (client === this.#client && name === this.name) this.#setDefinition(definition);
    return definition;
  }

  #setDefinition(definition: ServiceDefinition | undefined): void {
    if (definition === this.#definition) return;
    this.#definition = definition;
    this.#refresh();
  }

  async #call(): Promise<Message> {
    this.calledAt = tick();
    const definition = this.#definition ?? (await this.#loadDefinition());
    linkNow();
    this.calledAt = tick();
    return (await this.#client!.send(definition, gatherInput(this, definition, this.#scripted)))
      .output;
  }

  #setRunning(call: Promise<Message> | undefined): void {
    const wasBusy = this.busy;
    this.#running = call;
    if (wasBusy !== this.busy)
      this.dispatchEvent(new PropertyChangeEvent('busy', wasBusy, !wasBusy));
  }

  #settle(outcome: Outcome): void {
    const { output, error } = (this.outcome = outcome);
    this.#setRunning(undefined);
    this.dispatchEvent(
      error ? new ServiceFailedEvent(error, output) : new ServiceReturnedEvent(output!),
    );
  }

  #tellMembers(event: Event): void {
    for (const member of this.members) member.hear?.(event, this);
    this.requestUpdate();
  }

  #refresh(): void {
    for (const member of this.members) linkSoon(member);
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const error = !this.busy && !this.mistake && this.outcome?.error;
    const isUnheard =
      error && ![...this.members].some(({ localName }) => localName === 'jolt-status');
    return html`<slot></slot>${this.renderMistake()}${
        isUnheard
          ? html`<p class="notice failure" part="message" role="alert">${error.message}</p>`
          : nothing
      }`;
  }
}

function toJoltError(thrown: unknown): JoltError {
  return thrown instanceof JoltError
    ? thrown
    : new JoltError('TPEJOLT', messageOf(thrown), { cause: thrown });
}

define('jolt-service', JoltServiceElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-service': JoltServiceElement;
  }
}
