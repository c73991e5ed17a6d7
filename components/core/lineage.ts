import { type Surroundings, surroundings } from './surroundings.js';

interface Request extends Event {
  /** @internal Only our own requests have it. */
  heir?: Lineage;
}

/** Those that have no ancestor of ours, as yet. */
const orphans = new Set<Lineage>();

/**
 * Hands surroundings down from an element to its descendants. It asks by the context protocol, so
 * a provider from `@lit/context` can answer; that library is too large for `jolt-core.js`.
 */
export class Lineage {
  readonly #host: Element;
  readonly #receive: (around: Surroundings) => void;
  readonly #heirs = new Set<Lineage>();
  #siblings = orphans;
  /** Undefined while it provides nothing, and so lets requests pass. */
  #provided?: Surroundings;
  #unsubscribe?: () => void;

  constructor(host: Element, receive: (around: Surroundings) => void) {
    this.#host = host;
    this.#receive = receive;
    host.addEventListener('context-request', (event) => {
      const { heir } = event as Request;
      if (!heir || heir === this || !this.#provided) return;
      event.stopPropagation();
      heir.#siblings = this.#heirs;
      heir.#receive(this.#provided);
    });
  }

  /** @internal */
  handDown(provided: Surroundings): void {
    this.#provided = provided;
    for (const heir of this.#heirs) heir.#receive(provided);
  }

  connect(): void {
    this.#ask();
    // Descendants that were upgraded before it asked in vain, or were answered from further up.
    for (const other of this.#provided ? [...orphans, ...this.#siblings] : []) other.#ask();
  }

  disconnect(): void {
    this.#unsubscribe?.();
    this.#siblings.delete(this);
    this.#siblings = orphans;
  }

  #ask(): void {
    this.disconnect();
    this.#host.dispatchEvent(
      Object.assign(new Event('context-request', { bubbles: true, composed: true }), {
        context: surroundings,
        heir: this,
        subscribe: true,
        callback: (around: Surroundings, unsubscribe: () => void) => {
          this.#unsubscribe = unsubscribe;
          this.#receive(around);
        },
      }),
    );
    this.#siblings.add(this);
  }
}
