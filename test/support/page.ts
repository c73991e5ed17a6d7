import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { JoltSession } from '../../src/client/index.js';
import '../../components/index.js';
import { eventually } from './eventually.js';

export { eventually };

export const gatewayUrl = document.querySelector('meta[name=gateway]').content;

/** For a test's own calls, apart from the form's. */
export const backstage = new JoltSession({ url: gatewayUrl });

export const session = `<jolt-session url="${gatewayUrl}"></jolt-session>`;

export const unique = () => crypto.randomUUID();

export const nextFrame = () => new Promise(requestAnimationFrame);

export const nextEvent = (target, type) =>
  new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

export const stage = document.body.appendChild(document.createElement('main'));
afterEach(() => stage.replaceChildren());

/** Puts markup in the page, waits for its services' definitions, and gives its elements by id. */
export async function mount(markup, { wait = true } = {}) {
  stage.innerHTML = markup;
  const services = wait ? [...stage.querySelectorAll('jolt-service')] : [];
  await eventually(() => {
    if (services.some(({ definition }) => !definition)) throw new Error('No definition arrived.');
  });
  if (wait) await nextFrame();
  return Object.fromEntries([...stage.querySelectorAll('[id]')].map((node) => [node.id, node]));
}

export const part = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);
export const textOf = (element, name) => part(element, name)?.textContent.trim() ?? '';

export const press = (key) => sendKeys({ press: key });

/** Replaces a field's text, by real keys. */
export async function type(field, text) {
  field.focus();
  part(field, 'control').select();
  await press('Backspace');
  if (text) await sendKeys({ type: text });
}

export async function click(element) {
  element.scrollIntoView({ block: 'nearest' });
  await nextFrame();
  const { x, y, width, height } = element.getBoundingClientRect();
  await sendMouse({ type: 'click', position: [x + width / 2, y + height / 2].map(Math.round) });
}
