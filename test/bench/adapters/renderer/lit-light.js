import '../../shared/floor.css';
import { Field } from '../../shared/lit-field.js';

customElements.define(
  'x-field',
  class extends Field {
    createRenderRoot() {
      return this;
    }
  },
);
export { mount, control, isOpen, value } from '../../shared/lit-field.js';
