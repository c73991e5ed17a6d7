import type { JoltError } from '../../src/model/errors.js';
import { type Message, type Value, valuesAt } from '../../src/model/message.js';

const everywhere = { bubbles: true, composed: true };

/** A control's value was changed. Any element may fire it to give its service a value. */
export class DataChangedEvent extends Event {
  constructor(
    readonly field: string,
    readonly value: Value | Value[],
    readonly occurrence = 0,
  ) {
    super('dataChanged', everywhere);
  }
}

/** A service replied with success, or a user event arrived. */
export class ServiceReturnedEvent extends Event {
  readonly isEventMessage: boolean;

  constructor(
    readonly output: Message,
    readonly eventName?: string,
  ) {
    super('serviceReturned', everywhere);
    this.isEventMessage = eventName !== undefined;
  }

  getValues(field: string): Value[] {
    return valuesAt(this.output, field);
  }

  getValue(field: string, occurrence = 0): Value | undefined {
    return this.getValues(field)[occurrence] ?? undefined;
  }

  getTextValue(field: string, occurrence = 0): string {
    return textOf(this.getValue(field, occurrence));
  }
}

/** A call failed. `output` is there when the service itself replied. */
export class ServiceFailedEvent extends Event {
  constructor(
    readonly error: JoltError,
    readonly output?: Message,
  ) {
    super('serviceFailed', everywhere);
  }
}

/** The state of a session or a service changed. */
export class PropertyChangeEvent extends Event {
  constructor(
    readonly propertyName: string,
    readonly oldValue: boolean,
    readonly newValue: boolean,
  ) {
    super('propertyChange', everywhere);
  }
}

/** A button was pressed, or Enter in a field, or an item or a row was activated. */
export class ActionPerformedEvent extends Event {
  /** `value` is the item or the row. */
  constructor(readonly value?: Value) {
    super('actionPerformed', everywhere);
  }
}

export function textOf(value: Value | undefined): string {
  return value && typeof value === 'object' ? JSON.stringify(value) : String(value ?? '');
}

declare global {
  interface GlobalEventHandlersEventMap {
    dataChanged: DataChangedEvent;
    serviceReturned: ServiceReturnedEvent;
    serviceFailed: ServiceFailedEvent;
    propertyChange: PropertyChangeEvent;
    actionPerformed: ActionPerformedEvent;
  }
}
