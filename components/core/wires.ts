import type { JoltWireElement } from '../jolt-wire/index.js';
import { findById } from './directory.js';

/** The wires in the page. Kept apart from their element, which a page may not have loaded. */
export const wires = new Set<JoltWireElement>();

export function startsWire(element: Element): boolean {
  return [...wires].some(
    (wire) => wire.from === element.id && findById(wire, wire.from) === element,
  );
}
