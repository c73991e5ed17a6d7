import { didYouMean, quote } from '../../src/model/wording.js';
import type { JoltElement } from './jolt-element.js';

/** The kinds of element that others look for. */
export type PartnerKind = 'session' | 'service';

export interface Partners<Partner> {
  found: Partner[];
  /** Why one that was asked for, or needed, was not found. */
  mistake?: string;
}

const connected = new Set<JoltElement>();
/** A partner has changed, so everyone must look again. */
let isStale = false;
const unlinked = new Set<JoltElement>();
const partners: Record<PartnerKind, Set<JoltElement>> = { session: new Set(), service: new Set() };

/** Lets every waiting element find its partners now. Otherwise that happens in a microtask. */
export function linkNow(): void {
  if (isStale) relinkAll();
  isStale = false;
  for (const element of unlinked) {
    unlinked.delete(element);
    const mistake = element.link();
    element.setMistake(element.isConnected ? mistake : undefined, true);
    element.requestUpdate();
  }
}

export function linkSoon(element: JoltElement): void {
  if (unlinked.size === 0) queueMicrotask(linkNow);
  unlinked.add(element);
}

export function relinkAll(): void {
  connected.forEach(linkSoon);
}

/** Records that an element came, went or changed. When a partner does, everyone looks again. */
export function announce(element: JoltElement, kind?: PartnerKind): void {
  const change = element.isConnected ? 'add' : 'delete';
  connected[change](element);
  linkSoon(element);
  if (!kind) return;
  partners[kind][change](element);
  isStale = true;
}

/** Those in the seeker's form, and those in its page. */
function search<Partner>(seeker: JoltElement, kind: PartnerKind): [Partner[], Partner[]] {
  const { form } = seeker.around;
  const root = seeker.getRootNode();
  const all = seeker.isConnected ? [...partners[kind]] : [];
  return [
    all.filter((partner) => form && partner.around.form === form) as Partner[],
    all.filter((partner) => partner.getRootNode() === root) as Partner[],
  ];
}

/** Those of the seeker's form. Forms may share one that is outside them all, never each other's. */
export function partnersNear<Partner extends JoltElement>(
  seeker: JoltElement,
  kind: PartnerKind,
): Partner[] {
  const [inForm, inPage] = search<Partner>(seeker, kind);
  return inForm.length > 0 ? inForm : inPage.filter((partner) => !partner.around.form);
}

/** An explicit id, else the nearest ancestor, else the only one in the form. */
export function findPartners<Partner extends JoltElement>(
  seeker: JoltElement,
  kind: PartnerKind,
  ids: string,
): Partners<Partner> {
  if (!seeker.isConnected) return { found: [] };
  const wanted = ids.match(/\S+/g);
  if (!wanted) {
    const ancestor = seeker.around[kind] as Partner | undefined;
    const all = ancestor ? [ancestor] : partnersNear<Partner>(seeker, kind);
    // A user event does not make the only service one of several.
    const proper = all.filter(({ localName }) => localName === `jolt-${kind}`);
    const near = proper.length > 0 ? proper : all;
    if (near.length < 2) return { found: near };
    return { found: [], mistake: `There are several ${kind}s. Name one in the ${kind} attribute.` };
  }
  const candidates = search<Partner>(seeker, kind).flat();
  const result: Partners<Partner> = { found: [] };
  for (const id of new Set(wanted)) {
    const partner = candidates.find((candidate) => candidate.id === id);
    if (partner) result.found.push(partner);
    else result.mistake = unknownId(kind, id, candidates);
  }
  return result;
}

function unknownId(what: string, id: string, candidates: Iterable<Element>): string {
  const ids = Array.from(candidates, (candidate) => candidate.id);
  return `No ${what} has the id ${quote(id)}.${didYouMean(id, ids)}`;
}

export function unknownElement(seeker: JoltElement, id: string): string {
  return unknownId('element', id, (seeker.getRootNode() as ParentNode).querySelectorAll('[id]'));
}

/** Any element by its id: in the seeker's repeated row first, then in its form, then its page. */
export function findById(seeker: JoltElement, id: string | null): Element | null {
  const { form, row } = seeker.around;
  if (!id) return null;
  if (form?.id === id) return form;
  const name = CSS.escape(id);
  return (
    row?.querySelector(`[data-id=${name}]`) ??
    form?.querySelector(`#${name}`) ??
    (seeker.getRootNode() as ParentNode).querySelector(`#${name}`)
  );
}
