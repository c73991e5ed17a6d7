import { html, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { live } from 'lit/directives/live.js';
import { Trash2 } from 'lucide';
import { define } from '../../components/core/jolt-element.js';
import type { ElementEntry } from '../../src/form/catalogue.js';
import { setText } from '../../src/form/edits.js';
import { idProblem, rename } from '../../src/form/references.js';
import { type ElementNode, idOf, textIn } from '../../src/form/tree.js';
import { deleteSelection } from '../state/arranging.js';
import { Panel } from '../state/panel.js';
import { icon } from '../ui/icon.js';
import './attribute-row.js';

const firstGroups = ['Data', 'Content', 'Rules', 'Layout'];

/** The properties of the selected element, as the manifest describes them. */
class Properties extends Panel {
  /** An id that was typed and cannot be used. It stays in its box, with the reason. */
  @state() private refusedId?: { key: number; id: string; reason: string };

  #rename({ key }: ElementNode, id: string): void {
    const { editor, catalogue } = this.workspace;
    const reason = idProblem(editor.root, key, id);
    this.refusedId = reason ? { key, id, reason } : undefined;
    if (!reason) editor.edit(rename(editor.root, catalogue, key, id));
  }

  #renderId(node: ElementNode): TemplateResult {
    const refused = this.refusedId?.key === node.key ? this.refusedId : undefined;
    return html`<div class="property">
      <label for="property-id">Id</label>
      <input
        id="property-id"
        class="input code"
        autocomplete="off"
        spellcheck="false"
        aria-describedby="property-id-help"
        .value=${refused?.id ?? idOf(node)}
        @change=${(event: Event) =>
          this.#rename(node, (event.target as HTMLInputElement).value.trim())}
      />
      <p id="property-id-help" class=${refused ? 'problem' : 'unseen'} aria-live="polite">
        ${refused?.reason ?? 'The name by which other elements refer to this one.'}
      </p>
    </div>`;
  }

  #renderText(node: ElementNode): TemplateResult {
    const { editor } = this.workspace;
    const onInput = (event: Event): void => {
      const root = setText(editor.root, node.key, (event.target as HTMLInputElement).value);
      editor.edit(root, { gesture: `${node.key} text` });
    };
    return html`<div class="property">
      <label for="property-text">Text</label>
      <input
        id="property-text"
        class="input"
        autocomplete="off"
        .value=${live(textIn(node))}
        @input=${onInput}
        @change=${() => editor.endGesture()}
      />
    </div>`;
  }

  #renderGroups(node: ElementNode, entry: ElementEntry): TemplateResult[] {
    const groupOf = ({ group }: { group?: string }): string => group ?? 'Other';
    const used = [...entry.attributes.map(groupOf), ...(entry.text ? ['Content'] : [])];
    const groups = new Set([...firstGroups.filter((group) => used.includes(group)), ...used]);
    return [...groups].map(
      (group) =>
        html`<section>
          <h3>${group}</h3>
          ${group === 'Content' && entry.text ? this.#renderText(node) : nothing}
          ${entry.attributes
            .filter((attribute) => groupOf(attribute) === group)
            .map(
              (attribute) =>
                html`<jd-attribute-row
                  .workspace=${this.workspace}
                  .node=${node}
                  .attribute=${attribute}
                ></jd-attribute-row>`,
            )}
        </section>`,
    );
  }

  #renderDelete(): TemplateResult {
    return html`<button
      class="button quiet"
      aria-label="Delete"
      title="Delete"
      @click=${() => deleteSelection(this.workspace)}
    >
      ${icon(Trash2)}
    </button>`;
  }

  protected override render(): unknown {
    const { editor, catalogue } = this.workspace;
    const node = editor.selection[0] ?? editor.root;
    const entry = catalogue.get(node.tag);
    // Fresh inputs for each element, so that text still being typed cannot land on the next.
    return keyed(
      node.key,
      html`<section>
          <header>
            <h2>${this.workspace.titleOf(node)}</h2>
            ${node === editor.root ? nothing : this.#renderDelete()}
          </header>
          <p class="muted">${entry?.description.replaceAll('`', '')}</p>
          ${this.#renderId(node)}
        </section>
        ${entry && this.#renderGroups(node, entry)}`,
    );
  }
}

define('jd-properties', Properties);
