import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { JoltSession } from '../../src/client/index.js';
import { eventually } from './eventually.js';

export { eventually };

export const setting = (name) => document.querySelector(`meta[name=${name}]`).content;
export const gatewayUrl = setting('gateway');
export const { setMessages } = { ...(await import(setting('elements'))), ...window.Jolt };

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

export const pause = (milliseconds = 0) =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

export const inside = (element, selector) => [...element.shadowRoot.querySelectorAll(selector)];

/** A form on one service, with a button and a status. */
export const formOn = (
  name,
  controls,
  attributes = '',
) => `<jolt-form id="form" ${attributes}>${session}
  <jolt-service id="service" name="${name}"></jolt-service>${controls}
  <jolt-button id="button">Go</jolt-button><jolt-status id="status"></jolt-status></jolt-form>`;

export const failureOf = (promise) =>
  promise.then(
    (output) => Promise.reject(new Error(`Expected a failure, but got ${JSON.stringify(output)}`)),
    (error) => error,
  );

export async function expectAccessible() {
  if (!window.axe)
    await new Promise((onload) =>
      document.head.append(
        Object.assign(document.createElement('script'), {
          src: '/node_modules/axe-core/axe.js',
          onload,
        }),
      ),
    );
  await nextFrame();
  const { violations } = await window.axe.run(stage, {
    rules: { 'target-size': { enabled: true } },
  });
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  );
  if (found.length > 0) throw new Error(found.join('\n'));
}
