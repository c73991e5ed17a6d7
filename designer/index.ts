export { JoltDesignerElement } from './shell/jolt-designer.js';
