import { html, nothing, svg, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import { attributeOf } from '../../src/form/tree.js';
import type { Point } from '../drag/drag.js';
import { scrollNearEdge } from '../drag/edge-scroll.js';
import { Panel } from '../state/panel.js';
import { boxStyle } from '../ui/box-style.js';
import { connect, fits } from './connect.js';
import { buildGraph, type Card, type Edge, leadsOut, type Port, portKey } from './graph.js';
import { type Layout, layOut } from './layout.js';
import { pathThrough } from './routes.js';
import './sentence.js';
import { wiringStyles } from './styles.js';

const captions: Partial<Record<Port['kind'], string>> = {
  value: 'Value',
  show: 'Show',
  session: 'Session',
  uses: 'Session',
};
const captionOf = ({ kind, name }: Port): string => name || captions[kind] || '?';

/** Bindings and wires as a graph. Drag from port to port to connect, or press one and then the other. */
class Wiring extends Panel {
  static override sheet = wiringStyles;

  /** The port from which a connection is being made. */
  @state() private start?: Port;
  @state() private pointer?: Point;
  #graph!: ReturnType<typeof buildGraph>;
  #layout!: Layout;
  #drawn: unknown[] = [];
  readonly #resizes = new ResizeObserver(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  protected override willUpdate(): void {
    const { editor, repository } = this.workspace;
    const inputs = [
      editor.root,
      repository.services,
      editor.selection.map(({ key }) => key).join(),
    ];
    if (inputs.every((input, index) => input === this.#drawn[index])) return;
    this.#drawn = inputs;
    this.#graph = buildGraph(this.workspace);
    this.#layout = layOut(this.#graph.cards, this.#graph.edges);
    this.start = this.pointer = undefined;
  }

  #finish(to: Port | undefined): void {
    const from = this.start;
    this.start = this.pointer = undefined;
    if (from && to && fits(from, to)) connect(this.workspace, from, to);
  }

  #onPointerDown(down: PointerEvent, port: Port): void {
    const handle = down.currentTarget as HTMLElement;
    let hasMoved = false;
    handle.setPointerCapture(down.pointerId);
    let latest = down;
    const follow = (): void => {
      const { x, y } = this.querySelector('.graph')!.getBoundingClientRect();
      this.pointer = { x: (latest.clientX - x) / this.#zoom, y: (latest.clientY - y) / this.#zoom };
    };
    const scrolling = setInterval(() => {
      if (!handle.isConnected) return clearInterval(scrolling);
      if (!hasMoved) return;
      scrollNearEdge(this.querySelector('.board')!, { x: latest.clientX, y: latest.clientY });
      follow();
    }, 16);
    handle.onpointermove = (move) => {
      latest = move;
      if (!hasMoved && Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < 6)
        return;
      if (!hasMoved) this.start = port;
      hasMoved = true;
      follow();
    };
    handle.onlostpointercapture = ({ clientX, clientY }) => {
      clearInterval(scrolling);
      handle.onpointermove = null;
      const key = (this.getRootNode() as ShadowRoot)
        .elementFromPoint(clientX, clientY)
        ?.closest<HTMLElement>('.port')?.dataset.port;
      // After the click that a release may bring, which would otherwise start a connection anew.
      if (hasMoved)
        setTimeout(() =>
          this.#finish(
            this.#graph.cards
              .flatMap(({ inlets }) => inlets)
              .find((inlet) => portKey(inlet) === key),
          ),
        );
    };
  }

  /** A graph that is a little too wide is shrunk to fit. One that would become unreadable scrolls. */
  get #zoom(): number {
    return Math.max(0.72, Math.min(1, this.clientWidth / this.#layout.width));
  }

  #renderPort(port: Port): TemplateResult {
    const { start } = this;
    const isOut = leadsOut(port);
    const isFitting = !!start && !isOut && fits(start, port);
    const press = (): void => {
      if (!isOut) this.#finish(port);
      else if (!this.pointer) this.start = start === port ? undefined : port;
    };
    return html`<button
      class="port ${isFitting ? 'fitting' : ''}"
      data-port=${portKey(port)}
      aria-label="${captionOf(port)} ${isOut ? 'from' : 'to'} ${this.workspace.nameOf(port.node)}"
      aria-pressed=${isOut ? start === port : nothing}
      ?disabled=${!!start && !isOut && !isFitting}
      @pointerdown=${(event: PointerEvent) => isOut && this.#onPointerDown(event, port)}
      @click=${press}
    >
      <span>${captionOf(port)}</span>
    </button>`;
  }

  #renderCard({ node, inlets, outlets }: Card): TemplateResult {
    const { workspace } = this;
    return html`<div class="node" style=${boxStyle(this.#layout.boxes.get(node.key)!)}>
      <button
        class="row"
        aria-pressed=${workspace.editor.selection.includes(node)}
        @click=${() => workspace.editor.select([node.key])}
      >
        <strong class="grow">${workspace.nameOf(node)}</strong
        ><span class="muted"
          >${(node.tag === 'jolt-service' && attributeOf(node, 'name')) || workspace.titleOf(node)}</span
        >
      </button>
      <div>${inlets.map((port) => this.#renderPort(port))}</div>
      <div class="outlets">${outlets.map((port) => this.#renderPort(port))}</div>
    </div>`;
  }

  #renderEdge(edge: Edge): TemplateResult {
    const { from, to, owner } = edge;
    const { editor } = this.workspace;
    const path = pathThrough(this.#layout.routes.get(edge)!);
    const isChosen = owner.tag === 'jolt-wire' && editor.selection.includes(owner);
    const isAside =
      editor.selection.some((node) => node !== editor.root) &&
      ![from.node, to.node, owner].some((node) => editor.selection.includes(node));
    return svg`<path class="${isAside ? 'aside' : ''} ${to.kind === 'show' ? 'output' : from.kind} ${isChosen ? 'chosen' : ''}" d=${path} /><path class="reach" d=${path} @click=${() => editor.select([owner.key])} />`;
  }

  protected override render(): TemplateResult {
    const { cards, edges, isPartial } = this.#graph;
    const { width, height, points } = this.#layout;
    const loose =
      this.start &&
      this.pointer &&
      svg`<path class="loose" d=${pathThrough([points.get(portKey(this.start))!, this.pointer])} />`;
    const advice = isPartial
      ? 'This form is large, so only the neighbourhood of the selection is shown.'
      : cards.length > 0
        ? 'Drag from a port on the right of a card to one on the left of another. Select a card for all its ports.'
        : 'There is nothing to wire yet. Add elements in Design.';
    return html`<jd-sentence class="row wrapping" .workspace=${this.workspace}></jd-sentence>
      <div
        class="board"
        @keydown=${({ key }: KeyboardEvent) => key === 'Escape' && this.#finish(undefined)}
      >
        <p class="muted">${advice}</p>
        <div class="graph" .style=${`width:${width}px;height:${height}px;zoom:${this.#zoom}`}>
          <svg width=${width} height=${height} aria-hidden="true">
            ${edges.map((edge) => this.#renderEdge(edge))}${loose}
          </svg>
          ${cards.map((card) => this.#renderCard(card))}
        </div>
      </div>`;
  }
}

define('jd-wiring', Wiring);
