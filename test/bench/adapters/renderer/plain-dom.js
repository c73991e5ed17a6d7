import '../../shared/floor.css';

const el = (tag, props) => Object.assign(document.createElement(tag), props);

export function mount(host, fields) {
  const form = el('form');
  for (const { name, label, options } of fields) {
    const input = el(options ? 'select' : 'input', { id: name, name, required: true });
    options?.forEach((o) => input.append(new Option(o.label, o.value)));
    const row = el('div');
    row.append(
      el('label', { htmlFor: name, textContent: label }),
      input,
      el('p', { className: 'error' }),
    );
    form.append(row);
  }
  host.append(form);
}
export const control = (index) => document.forms[0]?.children[index]?.children[1];
export const isOpen = () => control(0).matches(':open');
export const value = (name) => new FormData(document.forms[0]).get(name);
