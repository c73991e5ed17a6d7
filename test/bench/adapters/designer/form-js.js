// The editor needs the stylesheet of the viewer version it depends on, which npm nests under it.
import '../../node_modules/@bpmn-io/form-js-editor/node_modules/@bpmn-io/form-js-viewer/dist/assets/form-js.css';
import '@bpmn-io/form-js-editor/dist/assets/form-js-editor.css';
import { FormEditor } from '@bpmn-io/form-js-editor';
import { formJsSchema } from '../../shared/schemas.js';

let editor;
const root = () => editor._getState().schema;

export function mount(host, fields) {
  editor = new FormEditor({ container: host });
  return editor.importSchema(formJsSchema(fields));
}
export const labels = () =>
  document.querySelectorAll('.fjs-editor-container .fjs-form-field-label');
export const add = (index) =>
  editor.get('modeling').addFormField({ type: 'textfield' }, root(), index);
export const select = (index) => editor.get('selection').set(root().components[index]);
export const rename = (index, text) =>
  editor.get('modeling').editFormField(root().components[index], 'label', text);
