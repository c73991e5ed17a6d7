import { placeAfter } from '../../src/form/edits.js';
import {
  type ElementNode,
  elementsOf,
  findByKey,
  isElement,
  parentOf,
} from '../../src/form/tree.js';
import type { Cargo, Landing, Point } from '../drag/drag.js';
import type { Workspace } from '../state/workspace.js';
import type { FormView } from './form-view.js';

const markerWidth = 3;
/** How far a marker stands from the element beside it: the middle of the grid's gap. */
const markerOffset = 8;
/** This near the side of a full-width element, a drop shares its row. */
const sideZone = 60;

export function contains(box: DOMRect, { x, y }: Point): boolean {
  return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
}

function distance(box: DOMRect, { x, y }: Point): number {
  const across = Math.max(box.left - x, 0, x - box.right);
  const down = Math.max(box.top - y, 0, y - box.bottom);
  // The row under the pointer matters far more than the place within it.
  return down * 1000 + across;
}

/** Answers questions about points on the canvas. Its elements are inert, so boxes must do. */
export class Geometry {
  constructor(
    private readonly workspace: Workspace,
    private readonly view: FormView,
  ) {}

  /** The children that take room, looking through a session or service to those nested in it. */
  #shownIn(node: ElementNode): [ElementNode, DOMRect][] {
    return node.children.filter(isElement).flatMap((child): [ElementNode, DOMRect][] => {
      if (this.workspace.isInvisible(child)) return this.#shownIn(child);
      const box = this.view.boxOf(child.key);
      return box ? [[child, box]] : [];
    });
  }

  #isContainer(node: ElementNode): boolean {
    return this.workspace.catalogue.get(node.tag)?.container ?? false;
  }

  /** The innermost element at a point; the form, if there is no other. */
  elementAt(point: Point, within = this.workspace.editor.root): ElementNode {
    const [hit] = this.#shownIn(within).find(([, box]) => contains(box, point)) ?? [];
    if (!hit) return within;
    const holdsOurs = elementsOf(hit).some(
      (n) => n !== hit && n.tag.startsWith('jolt-') && n.tag !== 'jolt-column',
    );
    return holdsOurs ? this.elementAt(point, hit) : hit;
  }

  landingAt(point: Point, cargo: Cargo, within = this.workspace.editor.root): Landing | undefined {
    const { workspace } = this;
    const { root } = workspace.editor;
    const moving = cargo.moving?.flatMap((key) => findByKey(root, key) ?? []) ?? [];
    const holds = workspace.canHold(within, cargo.tag) && workspace.canHoldAll(within, moving);
    const shown = this.#shownIn(within);
    const row = this.view.boxOf(within.key);
    if (workspace.catalogue.get(cargo.tag)?.invisible) return { place: { parent: root.key } };
    if (shown.length === 0) {
      const marker =
        row &&
        new DOMRect(
          row.x,
          within === root ? row.bottom : row.y + row.height / 2,
          row.width,
          markerWidth,
        );
      return holds ? { place: { parent: within.key }, marker } : undefined;
    }
    const [node, box] = shown.reduce((a, b) =>
      distance(b[1], point) < distance(a[1], point) ? b : a,
    );
    const isWellInside =
      contains(box, point) &&
      point.y > box.top + markerOffset &&
      point.y < box.bottom - markerOffset;
    if (this.#isContainer(node) && (isWellInside || !holds) && !cargo.moving?.includes(node.key)) {
      const inner = this.landingAt(point, cargo, node);
      if (inner) return inner;
    }
    if (!holds) return undefined;
    const fromEdge = Math.min(point.x - box.left, box.right - point.x);
    const isNarrow = box.width < (row ?? box).width * 0.85;
    const isBeside =
      point.y >= box.top &&
      point.y <= box.bottom &&
      (isNarrow || (fromEdge < sideZone && node.tag !== 'jolt-step'));
    const [isBefore, marker] = isBeside ? this.#beside(box, point) : aboveOrBelow(box, point);
    const before = { parent: parentOf(root, node.key)!.key, before: node.key };
    return {
      place: isBefore ? before : placeAfter(root, node.key),
      marker,
      beside: isBeside ? node.key : undefined,
    };
  }

  #beside(box: DOMRect, point: Point): [isBefore: boolean, marker: DOMRect] {
    const isLeft = point.x < box.left + box.width / 2;
    const x = isLeft ? box.left - markerOffset : box.right + markerOffset;
    const isMirrored = this.workspace.editor.root.attributes.get('dir') === 'rtl';
    return [
      isLeft !== isMirrored,
      new DOMRect(x - markerWidth / 2, box.top, markerWidth, box.height),
    ];
  }
}

function aboveOrBelow(box: DOMRect, point: Point): [isBefore: boolean, marker: DOMRect] {
  const isAbove = point.y < box.top + box.height / 2;
  const y = isAbove ? box.top - markerOffset : box.bottom + markerOffset;
  return [isAbove, new DOMRect(box.left, y - markerWidth / 2, box.width, markerWidth)];
}
