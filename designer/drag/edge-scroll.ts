import type { Point } from './drag.js';

const edge = 40;
const step = 10;

const stepAlong = (at: number, start: number, end: number): number =>
  at < start + edge ? -step : at > end - edge ? step : 0;

/** One frame's scrolling of `area`, for a drag that rests near its edge. */
export function scrollNearEdge(area: Element, { x, y }: Point): void {
  const { left, right, top, bottom } = area.getBoundingClientRect();
  area.scrollBy(stepAlong(x, left, right), stepAlong(y, top, bottom));
}
