import { property } from 'lit/decorators.js';
import type { JoltUserEvent } from '../../src/client/user-event.js';
import type { Direction, ParamDefinition } from '../../src/model/definition.js';
import { JoltError } from '../../src/model/errors.js';
import type { Delivery } from '../../src/model/protocol.js';
import type { Actions } from '../core/actions.js';
import { tick } from '../core/clock.js';
import { linkNow } from '../core/directory.js';
import { ServiceReturnedEvent } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { SessionUser } from '../core/session-user.js';

/**
 * Subscribes to the gateway's events. Controls bound to it show each one as it arrives.
 *
 * @tag jolt-user-event
 * @title User event
 * @icon radio
 * @category Behind the form
 * @invisible
 * @slot - Controls that are bound to it.
 * @fires {ServiceReturnedEvent} serviceReturned - An event arrived.
 * @fires {ServiceFailedEvent} serviceFailed - The subscription was refused or dropped.
 * @action subscribe - Start receiving events again.
 * @action unsubscribe - Stop receiving events.
 */
export class JoltUserEventElement extends SessionUser {
  static actions: Actions<JoltUserEventElement> = {
    subscribe: (element) => element.subscribe(),
    unsubscribe: (element) => element.unsubscribe(),
  };

  /**
   * A regular expression for the whole name of the events. Without it: all of them.
   * @group Data
   */
  @property({ attribute: 'event-name' }) eventName?: string;

  /**
   * A condition on an event's fields, checked by the gateway, such as `AMOUNT >= 1000`.
   * @group Data
   */
  @property() filter?: string;

  /**
   * Takes the messages that services notify or broadcast, in place of posted events.
   * @group Data
   */
  @property({ type: Boolean }) unsolicited = false;

  #subscription?: Promise<JoltUserEvent>;
  #isPaused = false;

  /** Resolves once the gateway has the subscription. It subscribes by itself when it is added. */
  async subscribe(): Promise<void> {
    this.#isPaused = false;
    linkNow();
    if (!this.sessionElement)
      throw new JoltError('TPEINVAL', this.mistake ?? 'It is not in a page.');
    await this.start();
  }

  /** Stops the events until `subscribe()`. */
  unsubscribe(): void {
    this.#isPaused = true;
    this.stop();
  }

  /** An event has no definition, so any field may be in it. */
  override pathOf(name: string, direction: Direction): ParamDefinition[] | undefined {
    return direction === 'out' ? [{ name, type: 'string', access: 'out', count: 0 }] : undefined;
  }

  override link(): string | undefined {
    return this.around.design ? undefined : super.link();
  }

  protected get setting(): unknown[] {
    return [this.eventName, this.filter, this.unsolicited];
  }

  protected start(): Promise<unknown> | undefined {
    if (this.#isPaused || this.#subscription) return this.#subscription;
    const isCurrent = (): boolean => subscription === this.#subscription;
    const subscription: Promise<JoltUserEvent> = this.sessionElement!.client.subscribe({
      eventName: this.eventName || undefined,
      filter: this.filter ?? undefined,
      unsolicited: this.unsolicited,
      onEvent: (delivery) => isCurrent() && this.#deliver(delivery),
      onGap: () => {
        this.calledAt = tick();
        this.outcome = { ...this.outcome, note: 'gap' };
        this.tell();
      },
      onError: (error) => {
        this.stop();
        this.fail(error);
      },
    });
    subscription.catch(() => isCurrent() && this.stop());
    return (this.#subscription = subscription);
  }

  protected stop(isLogoff = false): void {
    this.#subscription?.then(({ unsubscribe }) => unsubscribe()).catch(() => undefined);
    this.#subscription = undefined;
    for (const member of isLogoff ? this.members : []) member.forget?.(this);
  }

  #deliver({ eventName, output }: Delivery): void {
    this.calledAt = tick();
    this.outcome = { output, note: this.outcome?.note };
    this.dispatchEvent(new ServiceReturnedEvent(output, eventName));
  }
}

define('jolt-user-event', JoltUserEventElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-user-event': JoltUserEventElement;
  }
}
