import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  click,
  eventually,
  expectAccessible,
  formOn,
  inside,
  mount,
  nextEvent,
  nextFrame,
  part,
  press,
  session,
  textOf,
} from '../support/page.js';

const many = Array.from({ length: 10_000 }, (_, index) => ({
  value: index,
  label: `Item ${index}`,
}));
const shownOptions = (control) => inside(control, '[role=option]');

describe('options', () => {
  for (const tag of ['jolt-choice', 'jolt-list']) {
    it(`of a ${tag} may come after its value, and take it with them when they go`, async () => {
      const { control, service } = await mount(
        formOn('PASSFML', `<${tag} id="control" field="STRING" value="b"></${tag}>`),
      );
      const state = async () => {
        await nextFrame();
        return [control.value, await service.callService()];
      };
      expect(await state()).to.eql(['', {}]);
      control.innerHTML = '<option>a</option><option>b</option>';
      expect(await state()).to.eql(['b', { STRING: ['b'] }]);
      control.items = ['b', 'c'];
      expect(await state()).to.eql(['b', { STRING: ['b'] }]);
      control.items = ['c'];
      expect(await state()).to.eql(['', {}]);
    });
  }

  it('come from replies, each choice following the one before', async () => {
    const { branch, account, balance } = await mount(`<jolt-form>${session}
      <jolt-service id="branches" name="BRANCHES" auto-call></jolt-service>
      <jolt-service id="accounts" name="ACCOUNTS" auto-call></jolt-service>
      <jolt-service id="inquiry" name="INQUIRY" auto-call="change"></jolt-service>
      <jolt-choice id="branch" service="accounts" field="BRANCH_ID" options-service="branches" options-label="BRANCH_NAME"></jolt-choice>
      <jolt-list id="account" service="accounts inquiry" field="ACCOUNT_ID"></jolt-list>
      <jolt-label id="balance" service="inquiry" field="SBALANCE"></jolt-label></jolt-form>`);
    await eventually(() => expect(inside(branch, 'option')[2].textContent).to.equal('Old Town'));
    expect(textOf(branch, 'error')).to.equal('');
    branch.value = '2';
    await eventually(() => expect(shownOptions(account)[0].textContent.trim()).to.equal('10100'));
    await click(shownOptions(account)[1]);
    await eventually(() => expect(balance.value).to.match(/^\$\d/));
    branch.value = '3';
    await eventually(() => expect([account.value, balance.value]).to.eql(['', '']));
  });

  it('keep a 20-digit id from reply to selection to request', async () => {
    const ids = ['12345678901234567891', '12345678901234567892'];
    const { service, source, list } = await mount(
      formOn(
        'PASSFML',
        `<jolt-service id="source" name="PASSFML"></jolt-service>
      <jolt-list id="list" service="service" field="DECIMAL" options-service="source"></jolt-list>`,
      ),
    );
    source.setInputValue('DECIMAL', ids);
    await source.callService();
    await nextFrame();
    await click(shownOptions(list)[1]);
    expect(await service.callService()).to.eql({ DECIMAL: [ids[1]] });
  });
});

describe('a list', () => {
  it('draws only what is in view, and is reached by keyboard to its end', async () => {
    const { list } = await mount('<jolt-list id="list" label="Items"></jolt-list>');
    list.items = many;
    list.focus();
    await press('End');
    await eventually(() => expect(part(list, 'control').scrollTop).to.be.above(300_000));
    expect([list.value, shownOptions(list).length < 60]).to.eql(['9999', true]);
    const activated = nextEvent(list, 'actionPerformed');
    await press('Enter');
    expect((await activated).value).to.equal('9999');
    await expectAccessible();
  });

  it('sends several as occurrences', async () => {
    const { list, service } = await mount(
      formOn('PASSFML', '<jolt-list id="list" field="INTEGER" multiple></jolt-list>'),
    );
    list.items = [5, 6, 7, 8];
    await nextFrame();
    for (const index of [0, 2, 3, 2]) await click(shownOptions(list)[index]);
    expect(await service.callService()).to.eql({ INTEGER: [5, 8] });
  });

  it('mirrors under dir=rtl', async () => {
    const { list } = await mount('<jolt-list id="list" dir="rtl"><option>א</option></jolt-list>');
    const range = new Range();
    range.selectNodeContents(shownOptions(list)[0]);
    expect(list.getBoundingClientRect().right - range.getBoundingClientRect().right).to.be.below(
      40,
    );
  });
});

describe('a choice of many', () => {
  it('is a search box, whose list is drawn in part and is not clipped', async () => {
    const { choice } = await mount(
      '<div style="overflow:hidden"><jolt-choice id="choice" label="Item"></jolt-choice></div>',
    );
    choice.items = [...many, { value: 'x', label: 'Inès' }];
    await nextFrame();
    await click(part(choice, 'control'));
    await eventually(() => expect(shownOptions(choice).length).to.be.within(8, 60));
    await expectAccessible();
    await click(shownOptions(choice)[5]);
    await eventually(() => expect(part(choice, 'control').value).to.equal('Item 5'));
    part(choice, 'control').select();
    await sendKeys({ type: 'ines' });
    await press('Enter');
    expect(choice.value).to.equal('x');
  });

  it('gives text that matches nothing up for what was chosen', async () => {
    const { choice } = await mount(
      '<jolt-choice id="choice" label="Item" appearance="search" value="a"><option>a</option></jolt-choice>',
    );
    choice.focus();
    await sendKeys({ type: 'zz' });
    await expectAccessible();
    await press('Escape');
    await eventually(() =>
      expect([choice.value, part(choice, 'control').value]).to.eql(['a', 'a']),
    );
  });
});
