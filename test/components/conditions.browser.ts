import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  click,
  eventually,
  expectAccessible,
  failureOf,
  formOn,
  inside,
  mount,
  nextFrame,
  part,
  press,
  textOf,
  type,
} from '../support/page.js';

const field = (id, more = '') =>
  `<jolt-text-field id="${id}" label="${id}" ${more}></jolt-text-field>`;
const label = (id, compute) => `<jolt-label id="${id}" compute="${compute}"></jolt-label>`;

describe('expressions', () => {
  it('compute sums of money exactly, at once, through other computed values', async () => {
    const { a, total, service } = await mount(
      formOn(
        'PASSFML',
        field('total', 'field="DECIMAL" compute="net * 3"') +
          label('net', 'a + b') +
          field('a', 'type="money"') +
          field('b', 'type="money" value="0.2"'),
      ),
    );
    await type(a, '0.1');
    expect([total.value, part(total, 'control').readOnly]).to.eql(['0.9', true]);
    expect(await service.callService()).to.eql({ DECIMAL: ['0.9'] });
  });

  it('recompute only what depends on the change', async () => {
    const { a, probe, fromA } = await mount(
      `${field('a')}<input id="probe">${label('fromA', 'a')}${label('fromProbe', 'probe')}`,
    );
    let reads = 0;
    Object.defineProperty(probe, 'value', { get: () => String(++reads) });
    await type(a, 'abc');
    expect([fromA.value, reads]).to.eql(['abc', 0]);
  });

  it('read native inputs, and ids named like properties', async () => {
    const elements = await mount(
      `<input id="name" type="number">${field('__proto__', 'value="x"')}${field('constructor', 'value="y"')}${label('value', 'name * 2 + __proto__ + constructor')}`,
    );
    elements.name.focus();
    await sendKeys({ type: '21' });
    expect(elements.value.value).to.equal('42xy');
  });

  it('require, disable and check across fields', async () => {
    const { service, a, b, c } = await mount(
      formOn(
        'TOUPPER',
        field('a') +
          field('b', 'required-if="a" valid-if="b == a" invalid-message="Must match."') +
          field('c', 'disabled-if="a"'),
      ),
    );
    await service.callService();
    await type(a, 'x');
    expect((await failureOf(service.callService())).message).to.equal('b: A value is required.');
    await type(b, 'y');
    expect((await failureOf(service.callService())).message).to.equal('b: Must match.');
    a.value = 'y';
    await nextFrame();
    expect([textOf(b, 'error'), part(c, 'control').disabled]).to.eql(['', true]);
  });

  it('name a loop and stop it, and the rest goes on', async () => {
    const { a, c, d } = await mount(
      label('a', 'b + 1') + label('b', 'a + 1') + field('c') + label('d', 'c'),
    );
    await eventually(() =>
      expect(textOf(a, 'mistake')).to.equal('These values form a loop: a → b → a.'),
    );
    c.value = 'fine';
    expect(d.value).to.equal('fine');
  });

  it('name a mistake once, with the nearest match', async () => {
    const [warn, warnings] = [console.warn, []];
    console.warn = (text) => warnings.push(text);
    const { amount } = await mount(
      field('amount') +
        label('x', 'amuont + amount') +
        label('y', 'amount = 1') +
        label('z', 'summ(amount)'),
    );
    await eventually(() => expect(warnings).to.have.length(3));
    await type(amount, '123');
    console.warn = warn;
    expect(warnings).to.have.members([
      '<jolt-label>: No element has the id "amuont". Did you mean amount?',
      '<jolt-label>: "amount = 1" has an unexpected "=". Compare with ==.',
      '<jolt-label>: There is no function "summ". Did you mean sum?',
    ]);
  });
});

describe('layout', () => {
  it('puts spans side by side, and stacks them in a narrow container', async () => {
    const { box, a, b } = await mount(
      `<div id="box"><jolt-form><h2>Heading</h2><jolt-group label="G">${field('a', 'span="6"')}${field('b', 'span="6"')}</jolt-group></jolt-form></div>`,
    );
    const isOneRow = () => a.getBoundingClientRect().top === b.getBoundingClientRect().top;
    box.style.width = '700px';
    expect(isOneRow()).to.be.true;
    box.style.width = '360px';
    expect(isOneRow()).to.be.false;
  });

  it("lets a group's conditions hide and disable all that is in it", async () => {
    const { service, mode, inner } = await mount(
      formOn(
        'TOUPPER',
        `${field('mode')}<jolt-group visible-if="mode != 'hide'" disabled-if="mode == 'lock'">${field('inner', 'field="STRING" value="a"')}</jolt-group>`,
      ),
    );
    mode.value = 'hide';
    expect(await service.callService()).to.eql({});
    mode.value = 'lock';
    expect([await service.callService(), part(inner, 'control').disabled]).to.eql([
      { STRING: 'A' },
      true,
    ]);
  });
});

describe('steps', () => {
  const wizard = formOn(
    'PASSFML',
    `<jolt-steps id="steps">
    <jolt-step label="One">${field('a', 'field="STRING" required')}</jolt-step>
    <jolt-step label="Maybe" visible-if="a == 'more'">${field('b', 'field="BYTE" required')}</jolt-step>
    <jolt-step label="Last">${field('c', 'field="INTEGER" value="1"')}</jolt-step></jolt-steps>`,
  );

  it('check each before moving on, skip a hidden one, and send them all', async () => {
    const { steps, a, c, service } = await mount(wizard);
    await click(inside(steps, '.primary')[0]);
    await eventually(() => expect(textOf(a, 'error')).to.equal('A value is required.'));
    expect([steps.index, c.offsetHeight]).to.eql([0, 0]);
    await expectAccessible();
    await type(a, 'x');
    await press('Enter');
    expect([steps.index, service.busy, a.offsetHeight, document.activeElement.label]).to.eql([
      1,
      false,
      0,
      'Last',
    ]);
    expect(await service.callService()).to.eql({ STRING: ['x'], INTEGER: [1] });
  });

  it('return to the step of a field that is wrong', async () => {
    const { steps, a, service } = await mount(wizard);
    a.value = 'x';
    steps.next();
    a.value = '';
    await failureOf(service.callService());
    expect([steps.index, document.activeElement.id]).to.eql([0, 'a']);
  });
});
