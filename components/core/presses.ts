import { latest, tick } from './clock.js';

/** A quick reply can arrive between the clicks of a double click. */
const echoMs = 700;

const presses = new WeakMap<Element, [time: number, tick: number]>();

/** Records a press, and says whether it only repeats the last: soon after, with nothing edited. */
export function isEcho(pressed: Element): boolean {
  const now = performance.now();
  const [time, order] = presses.get(pressed) ?? [0, 0];
  presses.set(pressed, [now, tick()]);
  return now - time < echoMs && latest.edit < order;
}
