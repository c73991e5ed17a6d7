import { expect } from 'chai';
import {
  eventually,
  gatewayUrl,
  mount,
  nextFrame,
  part,
  session,
  stage,
  textOf,
} from '../support/page.js';

describe('finding partners', () => {
  it('takes an id, else an ancestor, else the only service in the form', async () => {
    const { outer, other, only, named, nested, lone } = await mount(`${session}
      <jolt-form>
        <jolt-service id="outer" name="TOUPPER">
          <jolt-text-field id="named" service="other" field="STRING" value="by id"></jolt-text-field>
          <div><jolt-text-field id="nested" field="STRING" value="nested"></jolt-text-field></div>
        </jolt-service>
        <jolt-service id="other" name="TOUPPER"></jolt-service>
      </jolt-form>
      <jolt-form>
        <jolt-text-field id="lone" field="STRING" value="only"></jolt-text-field>
        <jolt-service id="only" name="TOUPPER"></jolt-service>
      </jolt-form>`);
    await Promise.all([outer, other, only].map((service) => service.callService()));
    expect([named.value, nested.value, lone.value]).to.eql(['BY ID', 'NESTED', 'ONLY']);
  });

  it('keeps two forms with the same ids apart', async () => {
    const form = (text) => `<jolt-form>${session}
      <jolt-text-field service="s" field="STRING" value="${text}"></jolt-text-field>
      <jolt-service id="s" name="TOUPPER"></jolt-service></jolt-form>`;
    const { s: second } = await mount(form('a') + form('b'));
    await second.callService();
    expect([...stage.querySelectorAll('jolt-text-field')].map((f) => f.value)).to.eql(['a', 'B']);
  });

  it('binds whatever order the elements arrive in', async () => {
    const { field } = await mount(
      '<jolt-text-field id="field" service="late" field="SBALANCE"></jolt-text-field>',
    );
    for (const markup of ['<jolt-service id="late" name="INQUIRY"></jolt-service>', session]) {
      await nextFrame();
      stage.insertAdjacentHTML('beforeend', markup);
    }
    await eventually(() => expect(part(field, 'control').readOnly).to.be.true);
    await eventually(() => expect(textOf(field, 'mistake')).to.equal(''));
  });

  it('finds an ancestor across a shadow root, and forgets it when moved out', async () => {
    const { service, host } = await mount(`<jolt-session url="${gatewayUrl}">
      <jolt-service id="service" name="TOUPPER"><div id="host"></div></jolt-service></jolt-session>`);
    host.attachShadow({ mode: 'open' }).innerHTML =
      '<jolt-text-field field="STRING" value="deep"></jolt-text-field>';
    expect(await service.callService()).to.eql({ STRING: 'DEEP' });
    stage.append(host);
    expect(await service.callService()).to.eql({});
  });

  it('takes a nearer ancestor that is defined later', async () => {
    const { field, inner } = await mount(`${session}<jolt-service name="INQUIRY">
      <late-service id="inner" name="TOUPPER"><jolt-text-field id="field" field="STRING" value="a"></jolt-text-field></late-service>
      </jolt-service>`);
    customElements.define('late-service', class extends customElements.get('jolt-service') {});
    await inner.callService();
    expect(field.value).to.equal('A');
  });

  it('names an unknown service, field or id, with the nearest match', async () => {
    const { typo, field, button } = await mount(
      `${session}<jolt-service id="typo" name="INQURY"></jolt-service>
      <jolt-service id="inquiry" name="INQUIRY"></jolt-service>
      <jolt-label id="field" service="inquiry" field="BALANCE"></jolt-label>
      <jolt-button id="button" service="enquiry"></jolt-button>`,
      { wait: false },
    );
    await eventually(() =>
      expect([textOf(typo, 'message'), textOf(field, 'mistake'), textOf(button, 'mistake')]).to.eql(
        [
          'There is no service "INQURY". Did you mean INQUIRY?',
          'INQUIRY has no field "BALANCE". Did you mean SBALANCE?',
          'No service has the id "enquiry". Did you mean inquiry?',
        ],
      ),
    );
  });
});
