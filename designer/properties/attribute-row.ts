import { html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { define } from '../../components/core/jolt-element.js';
import type { AttributeEntry } from '../../src/form/catalogue.js';
import { setAttribute } from '../../src/form/edits.js';
import type { ElementNode } from '../../src/form/tree.js';
import { Panel } from '../state/panel.js';
import { type Choice, type Choices, choicesFor, doubtAbout } from './choices.js';
import { nameAfterBinding } from './follow-ups.js';
import './picker.js';
import { repositoryValue } from './repository-value.js';

const spans = Array.from({ length: 11 }, (_, index) => String(11 - index));
const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

/** Edits one attribute of one element, with the control that its type calls for. */
class AttributeRow extends Panel {
  @property({ attribute: false }) node!: ElementNode;
  @property({ attribute: false }) attribute!: AttributeEntry;
  @state() private isPicking = false;

  get #value(): string {
    return this.node.attributes.get(this.attribute.name) ?? '';
  }

  get #id(): string {
    return `property-${this.attribute.name}`;
  }

  #edit(root: ElementNode): void {
    this.workspace.editor.edit(root, { gesture: `${this.node.key} ${this.attribute.name}` });
  }

  #set(value: string | undefined): void {
    const { root } = this.workspace.editor;
    this.#edit(setAttribute(root, this.node.key, this.attribute.name, value));
  }

  #commit(value: string | undefined): void {
    const { workspace, node, attribute } = this;
    this.#set(value);
    const choices = choicesFor(workspace, node, attribute);
    if (choices && value && !doubtAbout(value, attribute, choices)) {
      this.#edit(nameAfterBinding(workspace, workspace.editor.root, node.key, attribute));
    }
    workspace.editor.endGesture();
  }

  #picked(choice?: Choice): void {
    this.isPicking = false;
    if (!choice) return;
    const { node, workspace } = this;
    const needsService =
      !node.attributes.has('service') && !workspace.catalogue.get(node.tag)?.unbound;
    if (choice.service && needsService) {
      this.#edit(setAttribute(workspace.editor.root, node.key, 'service', choice.service));
    }
    this.#commit(choice.value);
    this.querySelector<HTMLElement>('.more')!.focus();
  }

  #renderCheckbox(): TemplateResult {
    return html`<input
      id=${this.#id}
      type="checkbox"
      aria-describedby="${this.#id}-help"
      .checked=${live(this.node.attributes.has(this.attribute.name))}
      @change=${(event: Event) =>
        this.#commit((event.target as HTMLInputElement).checked ? '' : undefined)}
    />`;
  }

  #renderSelect(options: [value: string, text: string][]): TemplateResult {
    return html`<select
      id=${this.#id}
      class="input"
      aria-describedby="${this.#id}-help"
      @change=${(event: Event) => this.#commit(valueOf(event) || undefined)}
    >
      ${options.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${live(value === this.#value)}>${text}</option>`,
      )}
    </select>`;
  }

  #renderText(choices: Choices | undefined): TemplateResult {
    const { workspace, node, attribute } = this;
    const tidy = (text: string): string | undefined => (choices ? text.trim() : text) || undefined;
    return html`<input
        id=${this.#id}
        class="input ${choices ? 'code' : ''}"
        type=${attribute.type === 'number' ? 'number' : 'text'}
        autocomplete="off"
        spellcheck=${!choices}
        aria-describedby="${this.#id}-help"
        placeholder=${repositoryValue(workspace, node, attribute.name) ?? attribute.default ?? ''}
        .value=${live(this.#value)}
        @input=${(event: Event) => this.#set(valueOf(event) || undefined)}
        @change=${(event: Event) => this.#commit(tidy(valueOf(event)))}
      />${choices ? this.#renderPicker(choices) : nothing}`;
  }

  #renderPicker(choices: Choices): TemplateResult {
    return html`<button
        class="more"
        aria-label="Choose ${this.attribute.label.toLowerCase()}"
        aria-haspopup="dialog"
        aria-expanded=${this.isPicking}
        @click=${() => (this.isPicking = true)}
      >
        …
      </button>
      ${
        this.isPicking
          ? html`<jd-picker
              .workspace=${this.workspace}
              .choices=${choices}
              .anchor=${this.querySelector('.property-control')}
              .current=${this.#value}
              .done=${(choice?: Choice) => this.#picked(choice)}
            ></jd-picker>`
          : nothing
      }`;
  }

  #renderControl(choices: Choices | undefined): TemplateResult {
    const { type, editor, choices: values } = this.attribute;
    if (type === 'boolean') return this.#renderCheckbox();
    if (editor === 'span') {
      const parts = spans.map((span): [string, string] => [span, `${span} of 12`]);
      return this.#renderSelect([['', 'Full width'], ...parts]);
    }
    if (!values) return this.#renderText(choices);
    return this.#renderSelect([['', 'Automatic'], ...values.map((v): [string, string] => [v, v])]);
  }

  protected override render(): TemplateResult {
    const { attribute } = this;
    const choices = choicesFor(this.workspace, this.node, attribute);
    const doubt = choices && doubtAbout(this.#value, attribute, choices);
    const help = attribute.description.replaceAll('`', '');
    return html`<div class="property">
      <label for=${this.#id} title=${help}>${attribute.label}</label>
      <div class="property-control">${this.#renderControl(choices)}</div>
      <p id="${this.#id}-help" class=${doubt ? 'problem' : 'unseen'}>${doubt || help}</p>
    </div>`;
  }
}

define('jd-attribute-row', AttributeRow);
