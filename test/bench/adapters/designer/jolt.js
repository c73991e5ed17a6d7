import '../../../../dist/designer/jolt-designer.js';
import { joltMarkup } from '../../shared/jolt-form.js';

let designer, labelBox;
const all = (selector) => [...designer.shadowRoot.querySelectorAll(selector)];
const withText = (selector, text) => all(selector).find((each) => each.textContent.trim() === text);
const fields = () => [
  ...(all('jd-form-view')[0]?.shadowRoot?.querySelectorAll('jolt-text-field') ?? []),
];

export function mount(host, list) {
  designer = Object.assign(document.createElement('jolt-designer'), { value: joltMarkup(list) });
  designer.style.height = '100%';
  host.append(designer);
}

export const labels = () => fields().map((field) => field.shadowRoot?.querySelector('label'));
export const select = (index) => designer.select(fields()[index].id);
/** A click in the palette adds after the selection, which is where the scenario wants it. */
export const add = () => withText('jd-palette button', 'Text field').click();

export function beginRename() {
  setTimeout(() => (labelBox = withText('jd-properties label', 'Label').control).focus(), 100);
}

export function rename(_index, text) {
  labelBox.value = text;
  labelBox.dispatchEvent(new Event('input'));
}
