import type { Point } from '../drag/drag.js';

const clearance = 12;
const laneWidth = 4;

/** The left and right edges of the column of cards that holds `x`, if one does. */
function columnAt(x: number, boxes: DOMRect[]): [left: number, right: number] | undefined {
  const card = boxes.find(({ left, right }) => left - 1 <= x && x <= right + 1);
  if (!card) return undefined;
  const middle = card.left + card.width / 2;
  const column = boxes.filter(({ left, right }) => left < middle && middle < right);
  const width = Math.max(...column.map((box) => box.width));
  return [middle - width / 2, middle + width / 2];
}

/** Level through each column, in the `gaps` that the layout left there; it bends only between columns. */
export function routeForward(from: Point, to: Point, boxes: DOMRect[], gaps: Point[]): Point[] {
  const crossings = gaps
    .slice(1, -1)
    .flatMap(({ x, y }) => columnAt(x, boxes)?.map((side) => ({ x: side, y })) ?? []);
  return [
    from,
    { x: columnAt(from.x, boxes)![1], y: from.y },
    ...crossings,
    { x: columnAt(to.x, boxes)![0], y: to.y },
    to,
  ];
}

/** An edge that leads leftwards returns beneath all the cards on its way. */
export function routeBack(from: Point, to: Point, boxes: DOMRect[], lane: number): Point[] {
  const offset = clearance + lane * laneWidth;
  const right = columnAt(from.x, boxes)![1] + offset;
  const left = Math.max(2, columnAt(to.x, boxes)![0] - offset);
  const passed = boxes.filter((box) => box.right > left && box.left < right);
  const y = Math.max(...passed.map(({ bottom }) => bottom)) + offset;
  return [from, { x: right, y: from.y }, { x: right, y }, { x: left, y }, { x: left, y: to.y }, to];
}

/** An SVG path through the points, which leaves and reaches each of them level. */
export function pathThrough(points: Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      if (!last) return `M${x} ${y}`;
      const middle = (last.x + x) / 2;
      return `C${middle} ${last.y} ${middle} ${y} ${x} ${y}`;
    })
    .join('');
}
