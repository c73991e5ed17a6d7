import '@bpmn-io/form-js-viewer/dist/assets/form-js.css';
import { Form } from '@bpmn-io/form-js-viewer';
import { formJsSchema } from '../../shared/schemas.js';

let form;
export function mount(host, fields) {
  form = new Form({ container: host });
  return form.importSchema(formJsSchema(fields));
}
export const control = (index) =>
  document.querySelectorAll('input.fjs-input, .fjs-select-display')[index];
export const isOpen = () => document.querySelector('.fjs-dropdownlist-item');
export const value = (name) => form._getState().data[name];
