import { css } from 'lit';
import { Field } from '../../shared/lit-field.js';

customElements.define(
  'x-field',
  class extends Field {
    // Same rules as shared/floor.css; Lit shares them as one adopted stylesheet.
    static styles = css`
      :host {
        display: block;
      }
      label {
        display: block;
        font: 600 14px system-ui;
      }
      input,
      select {
        box-sizing: border-box;
        width: 100%;
        padding: 8px;
        border: 1px solid #767676;
        border-radius: 4px;
      }
      .error {
        min-height: 18px;
        margin: 2px 0 6px;
        color: #b00020;
        font: 13px system-ui;
      }
    `;
  },
);
export { mount, control, isOpen, value } from '../../shared/lit-field.js';
