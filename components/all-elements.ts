export * from './core-elements.js';
export { JoltApiElement } from './jolt-api/index.js';
export { JoltFileElement } from './jolt-file/index.js';
export { JoltTableElement } from './jolt-table/index.js';
export { JoltColumnElement } from './jolt-column/index.js';
export { JoltGroupElement } from './jolt-group/index.js';
export { JoltStepsElement } from './jolt-steps/index.js';
export { JoltStepElement } from './jolt-step/index.js';
export { JoltRepeatElement } from './jolt-repeat/index.js';
