import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import { eventually, mount, nextEvent, session, textOf } from '../support/page.js';

const upper = `${session}<jolt-service id="upper" name="TOUPPER"></jolt-service>`;

describe('wires', () => {
  it('chain one service to another', async () => {
    const { inquiry, latest } = await mount(`<jolt-form>${session}
      <jolt-wire from="inquiry" on="serviceReturned" to="statement" do="callService"></jolt-wire>
      <jolt-service id="inquiry" name="INQUIRY"></jolt-service>
      <jolt-service id="statement" name="STATEMENT"></jolt-service>
      <jolt-text-field service="inquiry statement" field="ACCOUNT_ID" value="10006"></jolt-text-field>
      <jolt-label id="latest" service="statement" field="SBALANCE"></jolt-label></jolt-form>`);
    const { SBALANCE } = await inquiry.callService();
    await eventually(() => expect(latest.value).to.equal(SBALANCE));
  });

  it('let native elements take part', async () => {
    const {
      input,
      go,
      upper: service,
    } = await mount(`${upper}<input id="input"><button id="go"></button>
      <jolt-wire from="input" on="input" to="upper" do="setInputValue" field="STRING"></jolt-wire>
      <jolt-wire from="go" on="click" to="upper" do="callService"></jolt-wire>`);
    input.focus();
    await sendKeys({ type: 'native' });
    go.click();
    expect((await nextEvent(service, 'serviceReturned')).output).to.eql({ STRING: 'NATIVE' });
  });

  it('take a button over, unless it names a service', async () => {
    const {
      text,
      button,
      upper: service,
    } = await mount(`${upper}
      <jolt-text-field id="text" field="STRING"></jolt-text-field><jolt-button id="button"></jolt-button>
      <jolt-wire from="button" on="actionPerformed" to="upper" do="clear"></jolt-wire>`);
    text.value = 'typed';
    button.click();
    expect([text.value, service.busy]).to.eql(['', false]);
    button.service = 'upper';
    button.click();
    expect(service.busy).to.be.true;
  });

  it('reach declared actions only', async () => {
    const {
      wire,
      go,
      upper: service,
    } = await mount(`${upper}<button id="go"></button>
      <jolt-wire id="wire" from="go" on="click" to="upper" do="remove"></jolt-wire>`);
    go.click();
    expect(service.isConnected).to.be.true;
    await eventually(() =>
      expect(textOf(wire, 'mistake')).to.equal('upper has no action "remove".'),
    );
  });

  it('name a field that the reply does not have', async () => {
    const { wire, upper: service } = await mount(`${upper}<jolt-label id="label"></jolt-label>
      <jolt-wire id="wire" from="upper" on="serviceReturned" to="label" do="setValue" from-field="STRNG"></jolt-wire>`);
    await service.callService();
    await eventually(() => expect(textOf(wire, 'mistake')).to.match(/no output "STRNG".*STRING/));
  });

  it('show the summary when a form that they check is wrong', async () => {
    const { go, status } = await mount(`<jolt-form id="form">${upper}
      <jolt-text-field field="STRING" required></jolt-text-field>
      <jolt-button id="go"></jolt-button><jolt-status id="status"></jolt-status>
      <jolt-wire from="go" on="actionPerformed" to="form" do="validate"></jolt-wire></jolt-form>`);
    go.click();
    await eventually(() =>
      expect(textOf(status, 'message')).to.equal('Text: A value is required.'),
    );
  });

  it('are stopped and named when they form a loop', async () => {
    const { wire, upper: service } = await mount(`${upper}
      <jolt-service id="other" name="TOUPPER"></jolt-service>
      <jolt-wire id="wire" from="upper" on="serviceReturned" to="other" do="callService"></jolt-wire>
      <jolt-wire from="other" on="serviceReturned" to="upper" do="callService"></jolt-wire>`);
    await service.callService();
    await eventually(() => expect(textOf(wire, 'mistake')).to.contain('upper → other → upper'));
    expect(service.busy).to.be.false;
  });
});
