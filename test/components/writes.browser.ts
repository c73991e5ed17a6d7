import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  backstage,
  click,
  eventually,
  failureOf,
  gatewayUrl,
  inside,
  mount,
  nextEvent,
  part,
  press,
  textOf,
  unique,
} from '../support/page.js';

const notes = async (TEXT) => (await backstage.call('NOTES', { TEXT })).COUNT;
const open = (GATE) => backstage.call('OPEN_GATE', { GATE });
const wire = (from, on, to, action, more = '') =>
  `<jolt-wire from="${from}" on="${on}" to="${to}" do="${action}" ${more}></jolt-wire>`;

const formWith = (TEXT, more, attributes = '') => `<jolt-form>
  <jolt-session id="bank" url="${gatewayUrl}"></jolt-session>
  <jolt-service id="service" name="SLOW_WRITE" ${attributes}></jolt-service>
  <jolt-text-field id="text" service="service" field="TEXT" value="${TEXT}"></jolt-text-field>
  ${more}</jolt-form>`;
const status = '<jolt-status id="status"></jolt-status>';

async function append(field, keys) {
  field.focus();
  await press('End');
  await sendKeys({ type: keys });
}

describe('other input while a write is under way', () => {
  for (const [where, markup] of [
    ['a status', status],
    ['the service', ''],
  ]) {
    it(`is refused, and ${where} says so`, async () => {
      const [TEXT, GATE] = [unique(), unique()];
      const { service, text, status = service } = await mount(formWith(TEXT, markup));
      service.setInputValue('GATE', GATE);
      const first = service.callService();
      await append(text, '2');
      const refusal = failureOf(service.callService());
      await open(GATE);
      await first;
      const message = 'Only the earlier values were sent.';
      expect((await refusal).message).to.equal(message);
      await eventually(() => expect(textOf(status, 'message')).to.equal(message));
      expect([await notes(TEXT), await notes(`${TEXT}2`)]).to.eql([1, 0]);
      await service.callService();
      expect(await notes(`${TEXT}2`)).to.equal(1);
      await eventually(() => expect(textOf(status, 'message')).not.to.equal(message));
    });
  }
});

describe('an edit during a transaction', () => {
  const transaction = (TEXT, calls) =>
    formWith(
      TEXT,
      `<jolt-button id="go">Go</jolt-button>${status}
      ${wire('go', 'actionPerformed', 'bank', 'beginTransaction')}
      ${wire('go', 'actionPerformed', 'service', 'callService').repeat(calls)}
      ${wire('go', 'actionPerformed', 'bank', 'commitTransaction')}`,
      'transactional',
    );

  async function editDuringFirstCall(calls, message) {
    const [TEXT, GATE] = [unique(), unique()];
    const { go, service, text, status } = await mount(transaction(TEXT, calls));
    service.setInputValue('GATE', GATE);
    go.click();
    await eventually(() => expect(service.busy).to.be.true);
    await append(text, '2');
    await open(GATE);
    await eventually(() => expect(textOf(status, 'message')).to.equal(message));
    return [await notes(TEXT), await notes(`${TEXT}2`)];
  }

  it('rolls it back if a call is still to come', async () => {
    const message = 'The form changed midway. Nothing was saved.';
    expect(await editDuringFirstCall(2, message)).to.eql([0, 0]);
  });

  it('lets it commit once the last call has left', async () => {
    expect(await editDuringFirstCall(1, 'Done.')).to.eql([1, 0]);
  });
});

describe('a write through a wire', () => {
  // The clock is held, so that a slow machine cannot turn one gesture into two.
  const { now } = performance;
  beforeEach(() => {
    const held = performance.now();
    performance.now = () => held;
  });
  afterEach(() => (performance.now = now));

  const gestures = [
    [
      'a native button',
      wire('native', 'click', 'service', 'callService'),
      ({ native }) => click(native),
    ],
    [
      'Enter',
      wire('text', 'actionPerformed', 'service', 'callService'),
      ({ text }) => (text.focus(), press('Enter')),
    ],
  ];
  for (const [name, wiring, gesture] of gestures) {
    it(`runs once when ${name} is pressed twice, and again after an edit`, async () => {
      const TEXT = unique();
      const form = await mount(formWith(TEXT, `<button id="native">Go</button>${wiring}`));
      await Promise.all([nextEvent(form.service, 'serviceReturned'), gesture(form)]);
      await gesture(form);
      await eventually(() => expect(form.service.busy).to.be.false);
      await append(form.text, '2');
      await Promise.all([nextEvent(form.service, 'serviceReturned'), gesture(form)]);
      expect([await notes(TEXT), await notes(`${TEXT}2`)]).to.eql([1, 1]);
    });
  }

  it('runs again at once after an edit of a native input', async () => {
    const TEXT = unique();
    const { service, go, native } = await mount(
      formWith(
        TEXT,
        `<input id="native"><jolt-button id="go">Go</jolt-button>
        ${wire('native', 'input', 'service', 'setInputValue', 'field="TEXT"')}`,
      ),
    );
    await Promise.all([nextEvent(service, 'serviceReturned'), click(part(go, 'button'))]);
    await append(native, `${TEXT}2`);
    await click(part(go, 'button'));
    await eventually(async () => expect(await notes(`${TEXT}2`)).to.equal(1));
  });

  it('waits for its question, even if the button names the service too', async () => {
    const TEXT = unique();
    const { service, go, asker } = await mount(
      formWith(
        TEXT,
        `<jolt-button id="go" service="service">Go</jolt-button>
        ${wire('go', 'actionPerformed', 'service', 'callService', 'id="asker" confirm="Sure?"')}`,
      ),
    );
    go.click();
    expect(service.busy).to.be.false;
    await eventually(() => expect(part(asker, 'dialog').open).to.be.true);
    await Promise.all([nextEvent(service, 'serviceReturned'), click(inside(asker, 'button')[1])]);
    expect(await notes(TEXT)).to.equal(1);
  });
});
