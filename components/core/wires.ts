import type { JoltWireElement } from '../jolt-wire/index.js';
import { inDocumentOrder } from './document-order.js';

/** The wires in the page. Kept apart from their element, which a page may not have loaded. */
export const wires = new Set<JoltWireElement>();

/** How the wires that an element last set off have fared. */
export const wireRuns = new WeakMap<Element, 'running' | 'done' | 'stopped'>();

/** In the order of the markup. */
export function wiresFrom(element: Element): JoltWireElement[] {
  return [...wires]
    .filter((wire) => wire.from === element.id && wire.source === element)
    .sort(inDocumentOrder);
}
