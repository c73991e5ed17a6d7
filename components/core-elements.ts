// What `jolt-core.js` has. Those that others look for come first, which saves a second search.
export { JoltFormElement } from './jolt-form/index.js';
export { JoltSessionElement } from './jolt-session/index.js';
export { JoltServiceElement } from './jolt-service/index.js';
export { JoltUserEventElement } from './jolt-user-event/index.js';
export { JoltWireElement } from './jolt-wire/index.js';
export { JoltTextFieldElement } from './jolt-text-field/index.js';
export { JoltChoiceElement } from './jolt-choice/index.js';
export { JoltCheckboxElement } from './jolt-checkbox/index.js';
export { JoltListElement } from './jolt-list/index.js';
export { JoltLabelElement } from './jolt-label/index.js';
export { JoltButtonElement } from './jolt-button/index.js';
export { JoltStatusElement } from './jolt-status/index.js';
export { JoltLogonElement } from './jolt-logon/index.js';
