import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  backstage,
  click,
  eventually,
  expectAccessible,
  failureOf,
  formOn,
  gatewayUrl,
  inside,
  mount,
  nextFrame,
  part,
  press,
  session,
  setting,
  stage,
  textOf,
  type,
  unique,
} from '../support/page.js';

const notes = async (TEXT) => (await backstage.call('NOTES', { TEXT })).COUNT;
const wire = (from, on, to, action, more = '') =>
  `<jolt-wire from="${from}" on="${on}" to="${to}" do="${action}" ${more}></jolt-wire>`;

describe('a write', () => {
  it('runs once under a double click and Enter, and again once it is edited', async () => {
    const TEXT = unique();
    const { button, text, status } = await mount(
      formOn(
        'SLOW_WRITE',
        `<jolt-text-field id="text" field="TEXT" value="${TEXT}"></jolt-text-field>`,
      ),
    );
    // The clock is held, so that a slow machine cannot turn one gesture into two.
    const { now } = performance;
    const held = performance.now();
    performance.now = () => held;
    try {
      await click(part(button, 'button'));
      await eventually(() => expect(textOf(status, 'message')).to.equal('Done.'));
      await sendMouse({ type: 'down' });
      await sendMouse({ type: 'up' });
      text.focus();
      await press('Enter');
      await press('End');
      await sendKeys({ type: '2' });
      await press('Enter');
    } finally {
      performance.now = now;
    }
    await eventually(async () =>
      expect([await notes(TEXT), await notes(`${TEXT}2`)]).to.eql([1, 1]),
    );
  });

  it('keeps its id when it is tried again after an unknown outcome', async () => {
    const [TEXT, GATE] = [unique(), unique()];
    const { service, own } = await mount(
      `<jolt-session id="own" url="${gatewayUrl}" timeout="1"></jolt-session><jolt-service id="service" name="SLOW_WRITE"></jolt-service>`,
    );
    service.setInputValue('TEXT', TEXT);
    service.setInputValue('GATE', GATE);
    expect((await failureOf(service.callService())).outcomeUnknown).to.be.true;
    await backstage.call('OPEN_GATE', { GATE });
    await service.callService();
    expect([await notes(TEXT), own.connected]).to.eql([1, true]);
  });
});

describe('wires on one event', () => {
  const transaction = (
    TEXT,
    HOW,
  ) => `<jolt-form><jolt-session id="bank" url="${gatewayUrl}"></jolt-session>
    <jolt-service id="first" name="SLOW_WRITE" transactional></jolt-service>
    <jolt-service id="second" name="MISBEHAVE" transactional></jolt-service>
    <jolt-text-field service="first second" field="TEXT" value="${TEXT}"></jolt-text-field>
    <jolt-text-field id="how" service="second" field="HOW" value="${HOW}"></jolt-text-field>
    <jolt-button id="go">Go</jolt-button><jolt-status id="status"></jolt-status>
    ${wire('go', 'actionPerformed', 'bank', 'beginTransaction', 'id="asker" confirm="Sure?"')}
    ${wire('go', 'actionPerformed', 'first', 'callService')}${wire('go', 'actionPerformed', 'second', 'callService')}
    ${wire('go', 'actionPerformed', 'bank', 'commitTransaction')}</jolt-form>`;

  async function answer({ go, asker }, index) {
    go.click();
    await eventually(() => expect(part(asker, 'dialog').open).to.be.true);
    await expectAccessible();
    await click(inside(asker, 'button')[index]);
    await eventually(() => expect(part(go, 'button').hasAttribute('aria-busy')).to.be.false);
  }

  it('ask first, and then run a transaction', async () => {
    const TEXT = unique();
    const form = await mount(transaction(TEXT, 'succeed'));
    await answer(form, 0);
    expect([await notes(TEXT), textOf(form.status, 'message')]).to.eql([0, '']);
    await answer(form, 1);
    expect([await notes(TEXT), textOf(form.status, 'message')]).to.eql([2, 'Done.']);
  });

  it('roll back at a failure, and can be tried again', async () => {
    const TEXT = unique();
    const form = await mount(transaction(TEXT, 'fail'));
    await answer(form, 1);
    expect([await notes(TEXT), form.bank.inTransaction, textOf(form.status, 'message')]).to.eql([
      0,
      false,
      'Refused on purpose.',
    ]);
    form.how.value = 'succeed';
    await answer(form, 1);
    expect(await notes(TEXT)).to.equal(2);
  });

  it('never let a transactional service run on its own', async () => {
    const { first } = await mount(transaction(unique(), 'succeed'));
    expect((await failureOf(first.callService())).message).to.contain('no transaction is open');
  });

  it('carry a value between differently named fields, under a condition', async () => {
    const { read, upper, skipped } =
      await mount(`${session}<jolt-service id="read" name="SLOW_READ"></jolt-service>
      <jolt-service id="upper" name="TOUPPER"></jolt-service><jolt-label id="skipped"></jolt-label>
      ${wire('read', 'serviceReturned', 'skipped', 'setValue', 'from-field="COPY" if="1 > 2"')}
      ${wire('read', 'serviceReturned', 'upper', 'setInputValue', 'from-field="COPY" field="STRING"')}`);
    read.setInputValue('TEXT', 'carried');
    await read.callService();
    expect([await upper.callService(), skipped.value]).to.eql([{ STRING: 'CARRIED' }, '']);
  });

  it("let anyone's element give a value by firing dataChanged", async () => {
    const { service, third } = await mount(
      `${session}<jolt-service id="service" name="TOUPPER"><span id="third"></span></jolt-service>`,
    );
    third.dispatchEvent(
      new CustomEvent('dataChanged', { bubbles: true, detail: { field: 'STRING', value: 'x' } }),
    );
    expect(await service.callService()).to.eql({ STRING: 'X' });
  });
});

describe('a user event', () => {
  const metric = async (name) =>
    Number(
      new RegExp(`^${name} (\\d+)`, 'm').exec(
        await (await fetch(`${gatewayUrl}/metrics`)).text(),
      )[1],
    );

  it('updates controls live, and lets go of everything when it is removed', async () => {
    await backstage.logon();
    const sessionsBefore = await metric('jolt_sessions');
    const { feed, amount, table } =
      await mount(`${session}<jolt-user-event id="feed" event-name="LIVE" filter="N > 1">
      <jolt-label id="amount" field="N"></jolt-label><jolt-table id="table" keep="2"></jolt-table></jolt-user-event>`);
    await feed.subscribe();
    const names = [];
    feed.addEventListener('serviceReturned', (event) =>
      names.push(event.isEventMessage && event.eventName),
    );
    for (const N of [2, 1, 3, 4])
      await backstage.call('POST', { NAME: 'LIVE', JSON: `{"N":${N}}` });
    await eventually(() =>
      expect([amount.value, table.data, names.length, names[0]]).to.eql([
        '4',
        [{ N: 4 }, { N: 3 }],
        3,
        'LIVE',
      ]),
    );
    feed.remove();
    await eventually(async () => expect(await metric('jolt_subscriptions')).to.equal(0));
    stage.replaceChildren();
    await eventually(async () =>
      expect(await metric('jolt_sessions')).to.be.at.most(sessionsBefore),
    );
  });

  it('shows why a filter was refused', async () => {
    const { feed } = await mount(
      `${session}<jolt-user-event id="feed" filter="N = 1"></jolt-user-event>`,
    );
    await eventually(() => expect(textOf(feed, 'message')).to.contain('Compare with =='));
  });
});

describe('a logon', () => {
  it('asks for what the level needs, then lets the form work, and clears it at logoff', async () => {
    const { logon, status, branch } = await mount(
      `<jolt-form><jolt-session url="${setting('guarded')}"></jolt-session><jolt-logon id="logon"></jolt-logon>
      <jolt-service name="BRANCHES" auto-call></jolt-service><jolt-label id="branch" field="BRANCH_NAME"></jolt-label>
      <jolt-status id="status"></jolt-status></jolt-form>`,
      { wait: false },
    );
    await eventually(() =>
      expect(inside(logon, 'input').map(({ name }) => name)).to.eql(['userName', 'userPassword']),
    );
    const [name, password] = inside(logon, 'input');
    name.value = 'teller';
    password.value = 'wrong';
    password.focus();
    await press('Enter');
    await eventually(() => expect(textOf(logon, 'error')).to.match(/^The logon failed/));
    expect([name.value, textOf(status, 'message')]).to.eql(['teller', '']);
    await expectAccessible();
    password.value = 'password';
    await press('Enter');
    await eventually(() => expect(branch.value).to.equal('Harbour'));
    await click(inside(logon, 'button')[0]);
    await eventually(() => expect([branch.value, inside(logon, 'input').length]).to.eql(['', 2]));
  });

  it('leaves nothing of the last user on show after a logoff', async () => {
    const { form, service, text } = await mount(
      formOn('TOUPPER', '<jolt-text-field id="text" field="STRING"></jolt-text-field>'),
    );
    await type(text, 'secret');
    await service.callService();
    expect(text.value).to.equal('SECRET');
    await form.querySelector('jolt-session').logoff();
    await eventually(() => expect(text.value).to.equal(''));
  });

  it('shows nothing where none is needed', async () => {
    const { logon } = await mount(
      `${session}<jolt-logon id="logon"></jolt-logon><jolt-service name="WHO"></jolt-service>`,
    );
    await nextFrame();
    expect(logon.offsetHeight).to.equal(0);
  });
});
