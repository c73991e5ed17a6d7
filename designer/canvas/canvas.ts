import { html, nothing, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import { move } from '../../src/form/edits.js';
import { servicesOf } from '../../src/form/references.js';
import { type ElementNode, elementsOf, idOf } from '../../src/form/tree.js';
import type { Cargo, DropZone, Landing, Point } from '../drag/drag.js';
import { moveSelection, selectNeighbour } from '../state/arranging.js';
import { Panel } from '../state/panel.js';
import { boxStyle } from '../ui/box-style.js';
import { FormView } from './form-view.js';
import { contains, Geometry } from './geometry.js';

const scrollEdge = 40;
const scrollStep = 10;

/** The form as it will look, on which elements are selected, moved and dropped. */
class Canvas extends Panel implements DropZone {
  @query('.sheet') private sheet!: HTMLElement;
  @state() private selectionBoxes: [ElementNode, DOMRect][] = [];

  readonly #view = new FormView();
  readonly #resizes = new ResizeObserver(() => this.#measure());
  #measured?: ElementNode;

  get #geometry(): Geometry {
    return new Geometry(this.workspace, this.#view);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.workspace.drag.zone = this;
    this.#resizes.observe(this.#view);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  landingAt(point: Point, cargo: Cargo): Landing | undefined {
    // The tray below takes drops too.
    const isOver = contains(this.parentElement!.getBoundingClientRect(), point);
    const landing = isOver ? this.#geometry.landingAt(point, cargo) : undefined;
    if (landing && !landing.marker && !cargo.invisible) {
      const box = this.querySelector('.empty-form')?.getBoundingClientRect();
      landing.marker = box && new DOMRect(box.x, box.y - 8, box.width, 3);
    }
    return landing;
  }

  scrollNear({ x, y }: Point): void {
    const { left, right, top, bottom } = this.getBoundingClientRect();
    if (x < left || x > right) return;
    if (y < top + scrollEdge) this.scrollTop -= scrollStep;
    else if (y > bottom - scrollEdge) this.scrollTop += scrollStep;
  }

  #onPointerDown(event: PointerEvent): void {
    const { editor, drag } = this.workspace;
    const node = this.#geometry.elementAt({ x: event.clientX, y: event.clientY });
    editor.select([node.key]);
    if (node === editor.root) return;
    drag.press(event, {
      label: idOf(node) || this.workspace.titleOf(node),
      moving: [node.key],
      drop: (place) => editor.edit(move(editor.root, [node.key], place)),
    });
  }

  #onKeyDown(event: KeyboardEvent): void {
    const step = ({ ArrowUp: -1, ArrowDown: 1 } as const)[event.key];
    if (!step) return;
    event.preventDefault();
    (event.altKey ? moveSelection : selectNeighbour)(this.workspace, step);
  }

  #measure(): void {
    const { root, selection } = this.workspace.editor;
    const origin = this.sheet.getBoundingClientRect();
    const boxes = selection.flatMap((node): [ElementNode, DOMRect][] => {
      const box = node === root ? undefined : this.#view.boxOf(node.key);
      if (!box) return [];
      return [[node, new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height)]];
    });
    const isSame =
      boxes.length === this.selectionBoxes.length &&
      boxes.every(([node, box], index) => {
        const [oldNode, oldBox] = this.selectionBoxes[index]!;
        return node === oldNode && JSON.stringify(box) === JSON.stringify(oldBox);
      });
    if (!isSame) this.selectionBoxes = boxes;
  }

  protected override updated(): void {
    this.#view.draw(this.workspace);
    // By then the form's own elements have rendered.
    requestAnimationFrame(() => this.#measure());
    const [first] = this.selectionBoxes[0] ?? [];
    if (first !== this.#measured)
      this.querySelector('.selection')?.scrollIntoView({ block: 'nearest' });
    this.#measured = first;
  }

  #renderSelection([node, box]: [ElementNode, DOMRect]): TemplateResult {
    const { root } = this.workspace.editor;
    const services = node.attributes.has('service') ? servicesOf(root, node).map(idOf) : [];
    const name = idOf(node) || this.workspace.titleOf(node);
    return html`<div class="selection" style=${boxStyle(box)}>
      <span>${services.length > 0 ? `${name} → ${services.join(', ')}` : name}</span>
    </div>`;
  }

  #renderEmpty(): TemplateResult | typeof nothing {
    const { root } = this.workspace.editor;
    const isShown = (node: ElementNode): boolean =>
      node !== root && !this.workspace.isInvisible(node);
    if (elementsOf(root).some(isShown)) return nothing;
    return html`<div class="empty-form">
      <strong>Drag elements here from the palette</strong>
      <span class="muted">
        A form needs a Session and a Service behind it, then fields and a Button.
      </span>
    </div>`;
  }

  protected override render(): TemplateResult {
    return html`<div
      class="sheet"
      tabindex="0"
      role="application"
      aria-label="Form canvas. Arrow keys select an element, and with Alt move it."
      @pointerdown=${this.#onPointerDown}
      @keydown=${this.#onKeyDown}
    >
      ${this.#view}${this.#renderEmpty()}
      ${this.selectionBoxes.map((selected) => this.#renderSelection(selected))}
    </div>`;
  }
}

define('jd-canvas', Canvas);
