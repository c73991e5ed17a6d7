import { LitElement, html, nothing } from 'lit';

/** The least a form-associated Lit field needs: label, control, error line, value, validity. */
export class Field extends LitElement {
  static formAssociated = true;
  static properties = {
    label: {},
    value: {},
    required: { type: Boolean },
    options: { attribute: false },
    error: { state: true },
  };
  #internals = this.attachInternals();
  #control;

  get name() {
    return this.getAttribute('name');
  }
  get control() {
    return (this.#control ??= this.renderRoot?.querySelector('input, select'));
  }
  #onInput(event) {
    this.value = event.target.value;
  }
  #onBlur() {
    this.error = this.#internals.validationMessage;
  }

  updated() {
    this.#internals.setFormValue(this.value ?? '');
    if (this.required && !this.value)
      this.#internals.setValidity({ valueMissing: true }, 'Required', this.control);
    else this.#internals.setValidity({});
  }

  render() {
    const id = this.name;
    return html`<label for=${id}>${this.label}</label>${
        this.options
          ? html`<select id=${id} ?required=${this.required} @input=${this.#onInput}>
              ${this.options.map((o) => html`<option value=${o.value}>${o.label}</option>`)}
            </select>`
          : html`<input
              id=${id}
              aria-describedby="${id}-error"
              ?required=${this.required}
              .value=${this.value ?? ''}
              @input=${this.#onInput}
              @blur=${this.#onBlur}
            />`
      }
      <p class="error" id="${id}-error">${this.error || nothing}</p>`;
  }
}

export function mount(host, fields) {
  const form = document.createElement('form');
  for (const { name, label, options } of fields) {
    const field = Object.assign(document.createElement('x-field'), {
      label,
      options,
      required: true,
    });
    field.setAttribute('name', name);
    form.append(field);
  }
  host.append(form);
}
export const control = (index) => document.forms[0]?.children[index]?.control;
export const isOpen = () => control(0).matches(':open');
export const value = (name) => new FormData(document.forms[0]).get(name);
