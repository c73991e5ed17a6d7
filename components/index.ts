// Those that others look for come first, which saves their members a second search.
export { JoltFormElement } from './jolt-form/index.js';
export { JoltSessionElement } from './jolt-session/index.js';
export { JoltServiceElement } from './jolt-service/index.js';
export { JoltWireElement } from './jolt-wire/index.js';
export { JoltTextFieldElement } from './jolt-text-field/index.js';
export { JoltLabelElement } from './jolt-label/index.js';
export { JoltButtonElement } from './jolt-button/index.js';
export { JoltStatusElement } from './jolt-status/index.js';
export {
  ActionPerformedEvent,
  DataChangedEvent,
  PropertyChangeEvent,
  ServiceFailedEvent,
  ServiceReturnedEvent,
} from './core/events.js';
