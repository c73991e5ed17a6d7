import 'bootstrap/dist/css/bootstrap.css';
import '@formio/js/dist/formio.full.css';
import { Formio } from '@formio/js';
import { formioSchema } from '../../shared/schemas.js';

let builder;
export async function mount(host, fields) {
  // noNewEdit: a drop does not also open the settings dialog, so "add" times the add alone.
  builder = await Formio.builder(host, formioSchema(fields), { noNewEdit: true });
}
export const labels = () => document.querySelectorAll('.formio-builder-form .col-form-label');
export function add(index) {
  const item = document.querySelector('.formcomponent[data-key=textfield]');
  const canvas = document.querySelector('.formio-builder-form');
  return builder.onDrop(
    item,
    canvas,
    item.parentElement,
    canvas.querySelectorAll('.builder-component')[index],
  );
}
export const select = () => {}; // Form.io has no selection, only a modal dialog
export const beginRename = (index) =>
  document.querySelectorAll('[ref=editComponent]')[index].click();
export function rename(index, text) {
  builder.editForm.getComponent('label').setValue(text);
  document.querySelector('.formio-dialog [ref=saveButton]').click();
}
