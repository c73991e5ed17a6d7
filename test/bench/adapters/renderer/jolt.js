import '../../../../dist/jolt.js';
import { joltMarkup } from '../../shared/jolt-form.js';

let names;
const field = (name) => document.getElementById(name);

export function mount(host, fields) {
  names = fields.map(({ name }) => name);
  host.innerHTML = joltMarkup(fields);
}

/** Only once it is bound: that it is required comes from the service's definition. */
export const control = (index) =>
  field(names[index]).shadowRoot?.querySelector(
    '[part~=control]:is([required], [aria-required=true])',
  );
export const isOpen = () => field(names[0]).shadowRoot.querySelector(':popover-open [role=option]');
export const value = (name) => field(name).value;
