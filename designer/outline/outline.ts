import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { define } from '../../components/core/jolt-element.js';
import { ancestorsOf, type ElementNode, elementsOf } from '../../src/form/tree.js';
import { Panel } from '../state/panel.js';
import { icon } from '../ui/icon.js';

/** The form as a tree, in the order of its markup. */
class Outline extends Panel {
  get #nodes(): ElementNode[] {
    return elementsOf(this.workspace.editor.root).filter(({ tag }) => tag !== 'option');
  }

  #choose(node: ElementNode | undefined, isExtending: boolean): void {
    const { editor } = this.workspace;
    if (!node) return;
    const others = isExtending ? editor.selection.filter((other) => other !== node) : [];
    editor.select([...others, node].map(({ key }) => key));
  }

  #onKeyDown(event: KeyboardEvent): void {
    const nodes = this.#nodes;
    const at = nodes.indexOf(this.workspace.editor.selection.at(-1)!);
    const index = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: nodes.length - 1 }[event.key];
    if (index === undefined || event.altKey) return;
    event.preventDefault();
    this.#choose(nodes[index], event.shiftKey);
  }

  protected override updated(): void {
    this.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }

  #renderItem(node: ElementNode, selection: ElementNode[]): TemplateResult {
    const { workspace } = this;
    const depth = ancestorsOf(workspace.editor.root, node.key).length;
    const [name, title] = [workspace.nameOf(node), workspace.titleOf(node)];
    return html`<div
      id="outline-${node.key}"
      class="list-row"
      role="treeitem"
      aria-level=${depth + 1}
      aria-selected=${selection.includes(node)}
      .style=${`padding-inline-start:${6 + depth * 14}px`}
      @click=${(event: MouseEvent) => this.#choose(node, event.shiftKey || event.ctrlKey || event.metaKey)}
    >
      ${icon(workspace.catalogue.get(node.tag)?.icon)}<span class="grow">${name}</span
      ><span class="muted">${name === title ? '' : title}</span>
    </div>`;
  }

  protected override render(): TemplateResult {
    const { selection, root } = this.workspace.editor;
    const nodes = this.#nodes;
    const active = selection.findLast((node) => nodes.includes(node)) ?? root;
    return html`<div
      role="tree"
      tabindex="0"
      aria-label="Outline"
      aria-multiselectable="true"
      aria-activedescendant="outline-${active.key}"
      @keydown=${this.#onKeyDown}
    >
      ${repeat(
        nodes,
        ({ key }) => key,
        (node) => this.#renderItem(node, selection),
      )}
    </div>`;
  }
}

define('jd-outline', Outline);
