import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { ArrowUp, X } from 'lucide';
import { define } from '../../components/core/jolt-element.js';
import { insert, move, remove, setAttribute, setText } from '../../src/form/edits.js';
import { definitionOfElement, fieldsFor, paramOf } from '../../src/form/fields.js';
import { servicesOf } from '../../src/form/references.js';
import { attributeOf, element, type ElementNode, isElement, textIn } from '../../src/form/tree.js';
import { Panel } from '../state/panel.js';
import { iconButton } from '../ui/icon.js';
import { select, textBox } from '../ui/inputs.js';

const mostRows = 100;

/** Edits the options of a list or choice, or the columns of a table. */
class ChildList extends Panel {
  @property({ attribute: false }) node!: ElementNode;
  @property({ attribute: false }) tag!: string;

  get #children(): ElementNode[] {
    return this.node.children.filter(isElement).filter(({ tag }) => tag === this.tag);
  }

  /** What the repository gives while there are no children. */
  #defaults(): string[] {
    const { editor, definitions } = this.workspace;
    if (this.tag === 'option') return paramOf(editor.root, this.node, definitions)?.values ?? [];
    const probe = element('jolt-column');
    const root = insert(editor.root, { parent: this.node.key }, [probe]);
    const service = definitionOfElement(servicesOf(editor.root, this.node)[0], definitions);
    return service ? [...fieldsFor(root, probe, service).keys()] : [];
  }

  async #add(values: string[]): Promise<void> {
    const { editor } = this.workspace;
    const make = (value: string): ElementNode =>
      this.tag === 'option'
        ? element('option', [], [{ kind: 'text', text: value }])
        : element(this.tag, [['field', value]]);
    editor.edit(insert(editor.root, { parent: this.node.key }, values.map(make)));
    await new Promise(requestAnimationFrame);
    const input = [...this.querySelectorAll<HTMLInputElement>('.input:first-child')].at(-1);
    input?.focus();
    input?.select?.();
  }

  #renderRow(
    child: ElementNode,
    previous: ElementNode | undefined,
    defaults: string[],
  ): TemplateResult {
    const { editor, catalogue } = this.workspace;
    const set = (name: string) => (value: string) =>
      editor.edit(
        name
          ? setAttribute(editor.root, child.key, name, value || undefined)
          : setText(editor.root, child.key, value),
        { gesture: `${child.key} ${name}` },
      );
    const formats =
      catalogue.get(child.tag)?.attributes.find(({ name }) => name === 'format')?.choices ?? [];
    const inputs =
      this.tag === 'option'
        ? [
            textBox('Option label', textIn(child), set('')),
            textBox('Option value', attributeOf(child, 'value'), set('value'), 'Same value'),
          ]
        : [
            defaults.length > 0
              ? select('Column field', defaults, attributeOf(child, 'field'), set('field'))
              : textBox('Column field', attributeOf(child, 'field'), set('field'), 'Field'),
            textBox('Column heading', attributeOf(child, 'label'), set('label'), 'Heading'),
            select(
              'Column format',
              [['', 'As it is'], ...formats],
              attributeOf(child, 'format'),
              set('format'),
            ),
          ];
    return html`<div
      class=${this.tag === 'option' ? 'row' : 'column'}
      @focusout=${() => editor.endGesture()}
    >
      ${inputs}
      ${iconButton('Move up', ArrowUp, () => editor.edit(move(editor.root, [child.key], { parent: this.node.key, before: previous!.key })), !previous)}
      ${iconButton('Remove', X, () => editor.edit(remove(editor.root, [child.key])))}
    </div>`;
  }

  protected override render(): TemplateResult {
    const [children, defaults] = [this.#children, this.#defaults()];
    const isOption = this.tag === 'option';
    const unused = defaults.find(
      (field) => !children.some((child) => attributeOf(child, 'field') === field),
    );
    const inherited = html`<p class="muted">
      From the repository: ${defaults.slice(0, 12).join(', ')}${defaults.length > 12 ? ', …' : ''}
      <button class="link" @click=${() => this.#add(defaults)}>Edit these</button>
    </p>`;
    return html`${children.length === 0 && defaults.length > 0 ? inherited : nothing}
      ${repeat(
        children.slice(0, mostRows),
        ({ key }) => key,
        (child, index) => this.#renderRow(child, children[index - 1], defaults),
      )}
      ${children.length > mostRows ? html`<p class="muted">${children.length - mostRows} more are in Source.</p>` : nothing}
      <div>
        <button
          class="link"
          @click=${() => this.#add([isOption ? `Option ${children.length + 1}` : (unused ?? '')])}
        >
          Add ${isOption ? 'an option' : 'a column'}
        </button>
      </div>`;
  }
}

define('jd-child-list', ChildList);
