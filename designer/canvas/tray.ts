import { html, type TemplateResult } from 'lit';
import { define } from '../../components/core/jolt-element.js';
import { type ElementNode, elementsOf } from '../../src/form/tree.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import { icon } from '../ui/icon.js';

/** The elements that have no place in the layout. */
class Tray extends Panel {
  protected override sources(): Observable[] {
    return [this.workspace.editor, this.workspace.problems];
  }

  #renderChip(node: ElementNode): TemplateResult {
    const { editor, catalogue } = this.workspace;
    const title = this.workspace.titleOf(node);
    return html`<button
      class="chip ${this.workspace.problems.list.some((problem) => problem.node.key === node.key) ? 'faulty' : ''}"
      aria-pressed=${editor.selection.includes(node)}
      @click=${() => editor.select([node.key])}
    >
      ${icon(catalogue.get(node.tag)?.icon)}
      <span>
        <strong>${this.workspace.nameOf(node)}</strong>
        <span class="muted"
          >${node.attributes.get('name') || node.attributes.get('do') || title}</span
        >
      </span>
    </button>`;
  }

  protected override updated(): void {
    this.querySelector('[aria-pressed=true]')?.scrollIntoView({
      block: 'nearest',
      inline: 'nearest',
    });
  }

  protected override render(): TemplateResult {
    const { workspace } = this;
    const nodes = elementsOf(workspace.editor.root).filter((node) => workspace.isInvisible(node));
    return html`<h2>Behind the form</h2>
      ${
        nodes.length > 0
          ? nodes.map((node) => this.#renderChip(node))
          : html`<span class="muted">Sessions, services and wires gather here.</span>`
      }`;
  }
}

define('jd-tray', Tray);
