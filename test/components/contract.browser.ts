import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  eventually,
  expectAccessible,
  failureOf,
  formOn,
  mount,
  nextFrame,
  part,
  press,
  stage,
  textOf,
} from '../support/page.js';

const options = '<option value="0">Zero</option><option value="007">Bond</option>';
const keys =
  (...names) =>
  async () => {
    for (const name of names) await press(name);
  };
const typing = (text) => () => sendKeys({ type: text });

function chooseFile(control) {
  const transfer = new DataTransfer();
  transfer.items.add(new File(['hi'], 'note.txt'));
  const input = control.shadowRoot.querySelector('input');
  input.files = transfer.files;
  input.dispatchEvent(new Event('change'));
  return eventually(() => expect(control.value).to.equal('aGk='));
}

/** `enter` gives a focused control the value `entered`, as a person would. */
const controls = {
  'text field': { tag: 'jolt-text-field', enter: typing('0'), entered: '0', other: '007' },
  'multi-line field': {
    tag: 'jolt-text-field',
    attributes: 'type="multiline"',
    enter: typing('0'),
    entered: '0',
    other: 'a\r\nb',
  },
  checkbox: {
    tag: 'jolt-checkbox',
    attributes: 'true-value="0" false-value=""',
    enter: keys(' '),
    entered: '0',
    other: '0',
  },
  switch: {
    tag: 'jolt-checkbox',
    attributes: 'switch true-value="0" false-value=""',
    enter: keys(' '),
    entered: '0',
    other: '0',
  },
  'drop-down': { tag: 'jolt-choice', options, enter: typing('Z'), entered: '0', other: '007' },
  'radio buttons': {
    tag: 'jolt-choice',
    attributes: 'appearance="radio"',
    options,
    enter: keys(' '),
    entered: '0',
    other: '007',
  },
  'search box': {
    tag: 'jolt-choice',
    attributes: 'appearance="search"',
    options,
    enter: keys('z', 'Enter'),
    entered: '0',
    other: '007',
  },
  list: { tag: 'jolt-list', options, enter: keys('ArrowDown'), entered: '0', other: '007' },
  'multiple list': {
    tag: 'jolt-list',
    attributes: 'multiple',
    options,
    enter: keys(' '),
    entered: '0',
    other: '007',
  },
  file: { tag: 'jolt-file', field: 'CARRAY', enter: chooseFile, entered: 'aGk=', other: 'AP8=' },
};

for (const [name, spec] of Object.entries(controls)) {
  const { tag, attributes = '', field = 'STRING', entered, other } = spec;
  const markup = (more = '') =>
    `<${tag} id="control" field="${field}" ${attributes} ${more}>${spec.options ?? ''}</${tag}>`;
  const bound = (more) => mount(formOn('PASSFML', markup(more)));
  const enter = async (control) => {
    control.focus();
    await spec.enter(control);
  };
  const sent = async (service) => (await service.callService())[field];

  describe(`the ${name}`, () => {
    it('sends nothing while empty, and then what was entered, telling of it once', async () => {
      const { control, service } = await bound();
      expect(await sent(service)).to.be.undefined;
      const heard = [];
      control.addEventListener('dataChanged', (event) =>
        heard.push([event.field, [event.value].flat()]),
      );
      await enter(control);
      expect(heard).to.eql([[field, [entered]]]);
      expect(await sent(service)).to.eql([entered]);
    });

    it('shows a reply, and empties when the next lacks its field', async () => {
      const { control, source } = await mount(
        formOn(
          'PASSFML',
          markup('service="source"') + '<jolt-service id="source" name="PASSFML"></jolt-service>',
        ),
      );
      const reply = async (output) => {
        const event = await new Promise((resolve) => {
          source.addEventListener('serviceReturned', resolve, { once: true });
          source.callService();
        });
        source.dispatchEvent(new event.constructor(output));
      };
      await reply({ [field]: [other] });
      expect(control.value).to.equal(other);
      await reply({});
      expect(control.value).to.equal('');
    });

    it('is required when asked, and is the same after a reset as untouched', async () => {
      const { control, service, form } = await bound('required label="Thing"');
      const expectMissing = async () => {
        expect((await failureOf(service.callService())).message).to.equal(
          'Thing: A value is required.',
        );
        await nextFrame();
        expect([textOf(control, 'error'), control.validity.valueMissing]).to.eql([
          'A value is required.',
          true,
        ]);
        expect(document.activeElement === control).to.be.true;
      };
      await expectMissing();
      await expectAccessible();
      await enter(control);
      await nextFrame();
      expect([textOf(control, 'error'), control.checkValidity()]).to.eql(['', true]);
      form.reset();
      await expectMissing();
    });

    it('sends nothing, and demands nothing, while a condition hides it', async () => {
      const { control, service, shown } = await mount(
        formOn(
          'PASSFML',
          `<jolt-checkbox id="shown" checked></jolt-checkbox>${markup('required visible-if="shown"')}`,
        ),
      );
      await enter(control);
      shown.checked = false;
      expect([control.offsetHeight, await sent(service)]).to.eql([0, undefined]);
      shown.checked = true;
      expect(await sent(service)).to.eql([entered]);
    });

    it('takes part in a native form with no session', async () => {
      const { control, form, set } = await mount(
        `<form id="form"><fieldset id="set"><label for="control">Outer</label>${markup('name="n" required')}</fieldset></form>`,
      );
      expect([form.checkValidity(), control.form === form, control.labels.length]).to.eql([
        false,
        true,
        1,
      ]);
      await expectAccessible();
      await enter(control);
      const data = () => new FormData(form).getAll('n').map((value) => value.name ?? value);
      expect([form.checkValidity(), data()]).to.eql([
        true,
        [tag === 'jolt-file' ? 'note.txt' : entered],
      ]);
      set.disabled = true;
      expect(data()).to.eql([]);
      set.disabled = false;
      form.reset();
      expect([control.value, data()]).to.eql(['', []]);
    });

    it('is disabled by its fieldset, and then returns to its own state', async () => {
      const { control, set } = await mount(`<fieldset id="set" disabled>${markup()}</fieldset>`);
      const canFocus = async () => {
        await nextFrame();
        document.activeElement.blur();
        control.focus();
        return document.activeElement === control;
      };
      expect(await canFocus()).to.be.false;
      set.disabled = false;
      expect(await canFocus()).to.be.true;
      control.disabled = set.disabled = true;
      await nextFrame();
      set.disabled = false;
      expect(await canFocus()).to.be.false;
    });

    it('shows markup in its label and hint as text, and passes axe in light and dark', async () => {
      const text = '</script><img src=x>${1}';
      const { control, form } = await bound(`label="${text}" hint="${text}"`);
      expect([textOf(control, 'label'), textOf(control, 'hint')]).to.eql([text, text]);
      await enter(control);
      for (form.theme of ['light', 'dark']) await expectAccessible();
      expect(part(control, 'control')).to.exist;
      expect(stage.querySelector('img')).to.be.null;
    });
  });
}
