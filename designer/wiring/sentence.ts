import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import { definitionOfElement } from '../../src/form/fields.js';
import { elementsOf, findByKey } from '../../src/form/tree.js';
import { flows, listPaths } from '../../src/model/definition.js';
import { Panel } from '../state/panel.js';
import { select, type SelectOption } from '../ui/inputs.js';
import { addWire } from './connect.js';

/** Makes a wire by keyboard, as a sentence. Each list offers only what fits the others. */
class Sentence extends Panel {
  @state() private parts = { from: '', on: '', do: '', to: '', field: '' };

  protected override render(): TemplateResult {
    const { workspace, parts } = this;
    const { editor, catalogue, definitions } = workspace;
    const namesOf = (tag: string | undefined, kind: 'events' | 'actions'): string[] =>
      catalogue.get(tag ?? '')?.[kind].map(({ name }) => name) ?? [];
    const elementsWith = (fits: (tag: string) => boolean): SelectOption[] =>
      elementsOf(editor.root)
        .filter(({ tag }) => fits(tag))
        .map((node) => [String(node.key), workspace.nameOf(node)]);
    const within = (options: SelectOption[], value: string): string => {
      const values = options.map((option) => (typeof option === 'string' ? option : option[0]));
      return values.includes(value) ? value : values.length === 1 ? values[0]! : '';
    };
    const sources = elementsWith((tag) => namesOf(tag, 'events').length > 0);
    const source = findByKey(editor.root, Number(within(sources, parts.from)));
    const events = namesOf(source?.tag, 'events');
    const actions = [
      ...new Set(elementsOf(editor.root).flatMap(({ tag }) => namesOf(tag, 'actions'))),
    ].sort();
    const [on, action] = [within(events, parts.on), within(actions, parts.do)];
    const targets = elementsWith((tag) => namesOf(tag, 'actions').includes(action));
    const target = findByKey(editor.root, Number(within(targets, parts.to)));
    const params =
      action === 'setInputValue' ? (definitionOfElement(target, definitions)?.params ?? []) : [];
    const fields = listPaths(params).flatMap(([path, param]) => (flows(param, 'in') ? path : []));
    const field = within(fields, parts.field);
    const part = (
      label: string,
      name: keyof typeof parts,
      options: SelectOption[],
      value: string,
    ): TemplateResult =>
      select(
        label,
        options,
        value,
        (chosen) => (this.parts = { ...parts, [name]: chosen }),
        `${label.split(' ')[1]}…`,
      );
    return html`When ${part('When element', 'from', sources, String(source?.key ?? ''))}
      ${part('Fires event', 'on', events, on)}, ${part('Do action', 'do', actions, action)}
      ${fields.length > 0 ? part('For field', 'field', fields, field) : nothing} on
      ${part('On element', 'to', targets, String(target?.key ?? ''))}
      <button
        class="button"
        ?disabled=${!source || !on || !target}
        @click=${() => addWire(workspace, source!, target!, { on, do: action, field })}
      >
        Add wire
      </button>`;
  }
}

define('jd-sentence', Sentence);
