import 'bootstrap/dist/css/bootstrap.css';
import '@formio/js/dist/formio.form.css';
import { Formio } from '@formio/js/form';
import { formioSchema } from '../../shared/schemas.js';

let form;
export async function mount(host, fields) {
  form = await Formio.createForm(host, formioSchema(fields));
}
export const control = (index) =>
  document.querySelectorAll('.formio-component-textfield input, .choices')[index];
export const isOpen = () =>
  document.querySelector('.choices__list--dropdown.is-active .choices__item--selectable');
export const value = (name) => form.data[name];
