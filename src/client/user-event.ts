import type { JoltError } from '../model/errors.js';
import type { Delivery } from '../model/protocol.js';

export interface SubscribeOptions {
  /** A regular expression that the whole name of an event must match. Any name by default. */
  eventName?: string;
  /** An FML boolean expression on the event's fields, such as `AMOUNT >= 10000`. */
  filter?: string;
  /** Takes the messages of `notify` and `broadcast`, in place of posted events. */
  unsolicited?: boolean;
  onEvent: (delivery: Delivery) => void;
  /** The subscription has been restored after a break, in which events may have been missed. */
  onGap?: () => void;
  /** The subscription has ended without being asked to. */
  onError?: (error: JoltError) => void;
}

/** A subscription. Get one from `session.subscribe()`. */
export class JoltUserEvent {
  readonly #isActive: () => boolean;

  /** @internal */
  constructor(
    isActive: () => boolean,
    /** Ends the subscription. Nothing is delivered after this is called. */
    readonly unsubscribe: () => Promise<void>,
  ) {
    this.#isActive = isActive;
  }

  get isActive(): boolean {
    return this.#isActive();
  }
}
