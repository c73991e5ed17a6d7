import { ContextConsumer, ContextProvider, ContextRoot } from '@lit/context';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { announce, linkNow, linkSoon, type PartnerKind } from './directory.js';
import { type Surroundings, surroundings } from './surroundings.js';

/** The properties that say who an element's partners are. */
const linkProperties = ['service', 'session', 'field', 'name', 'from', 'on', 'to', 'do'];

let lateProviders: ContextRoot | undefined;

/** Runs once the parser, and any script that is adding elements, has had its turn. */
function whenSettled(job: () => void): void {
  if (document.readyState !== 'loading') setTimeout(job);
  else document.addEventListener('DOMContentLoaded', () => whenSettled(job), { once: true });
}

/** What all elements share: finding their partners, and reporting a mistake in their markup. */
export class JoltElement extends LitElement {
  /** @internal What this element is to its descendants. */
  static provides?: PartnerKind | 'form';

  /** @internal */
  around: Surroundings = {};

  #provider?: ContextProvider<typeof surroundings>;
  #mistake?: string;
  #reportedMistake?: string;

  constructor() {
    super();
    if (this.#role) this.#provider = new ContextProvider(this, { context: surroundings });
    new ContextConsumer(this, {
      context: surroundings,
      subscribe: true,
      callback: (around) => this.#settleIn(around),
    });
  }

  get #role(): typeof JoltElement.provides {
    return (this.constructor as typeof JoltElement).provides;
  }

  #settleIn(around: Surroundings): void {
    this.around = around;
    this.#provider?.setValue({ ...around, [this.#role!]: this });
    this.relink();
  }

  /** Asks for `link()` to be called again. */
  protected relink(): void {
    announce(this, this.#role === 'form' ? undefined : this.#role);
  }

  /** @internal Finds partners. Called after any change that could give other ones. */
  link(): void {}

  override connectedCallback(): void {
    // Keeps the requests of elements that are upgraded before their ancestors.
    if (!lateProviders) (lateProviders = new ContextRoot()).attach(document.documentElement);
    this.#settleIn({});
    super.connectedCallback();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.relink();
  }

  override requestUpdate(...change: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (this.isConnected && linkProperties.includes(change[0] as string)) linkSoon(this);
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'id' && this.isConnected) this.relink();
  }

  protected override willUpdate(): void {
    linkNow();
  }

  /** @internal What is wrong with this element's markup, if anything. */
  get mistake(): string | undefined {
    return this.#mistake;
  }

  /** Reported only if it lasts, since the partner that is missing may be about to arrive. */
  protected setMistake(mistake: string | undefined): void {
    if (mistake === this.#mistake) return;
    this.#mistake = mistake;
    whenSettled(() => {
      if (mistake !== this.#mistake || mistake === this.#reportedMistake) return;
      this.#reportedMistake = mistake;
      if (mistake && !this.around.design) console.warn(`<${this.localName}>: ${mistake}`, this);
      this.requestUpdate();
    });
  }

  protected renderMistake(): TemplateResult | typeof nothing {
    const mistake = this.#reportedMistake;
    return mistake ? html`<p class="error" part="mistake">${mistake}</p>` : nothing;
  }
}

/** Loading the script twice is harmless: the first definition stays. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}
