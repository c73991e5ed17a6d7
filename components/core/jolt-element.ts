import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { Operand } from '../../src/model/expression.js';
import { latest, tick } from './clock.js';
import { announce, linkNow, linkSoon, type PartnerKind, relinkAll } from './directory.js';
import { Lineage } from './lineage.js';
import { languageHooks, languageOf, type Messages, translate } from './messages.js';
import type { Surroundings } from './surroundings.js';
import { valueChanged } from './watchers.js';

let isPagePrepared = false;

function preparePage(): void {
  isPagePrepared = true;
  new MutationObserver((languageHooks.changed = relinkAll)).observe(document, {
    subtree: true,
    attributeFilter: ['lang'],
  });
  // Whatever was edited, ours or not, the next press is a new one.
  for (const type of ['input', 'dataChanged'])
    document.addEventListener(type, () => (latest.edit = tick()), true);
  // Native inputs take part in expressions too.
  document.addEventListener('input', (event) => valueChanged(event.composedPath()[0] as Element));
}

/** Runs once the parser, and any script that is adding elements, has had its turn. */
export function whenSettled(job: () => void): void {
  if (document.readyState !== 'loading') setTimeout(job);
  else document.addEventListener('DOMContentLoaded', () => setTimeout(job), { once: true });
}

/** What all elements share: finding their partners, and reporting a mistake in their markup. */
export class JoltElement extends LitElement {
  /** @internal The kind under which others look for it. */
  static kind?: PartnerKind;

  /** @internal */
  around: Surroundings = {};
  /** @internal What is wrong with its markup, if anything. */
  mistake?: string;

  readonly #lineage = new Lineage(
    this,
    (around) => around === this.around || this.settleIn(around),
  );
  #reportedMistake?: string;

  /** @internal What it adds to the surroundings of its descendants. */
  protected provide?(): Surroundings;

  /** @internal Its value in an expression. */
  get operand(): Operand {
    return null;
  }

  protected settleIn(around = this.around): void {
    this.around = around;
    if (this.provide) this.#lineage.handDown({ ...around, ...this.provide() });
    announce(this, (this.constructor as typeof JoltElement).kind);
  }

  /** @internal Finds partners, after any change that could give other ones. Gives any mistake. */
  link(): string | undefined {
    return undefined;
  }

  override connectedCallback(): void {
    if (!isPagePrepared) preparePage();
    this.settleIn({});
    super.connectedCallback();
    this.#lineage.connect();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#lineage.disconnect();
    this.settleIn();
  }

  override requestUpdate(...change: Parameters<LitElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (change[0] && this.isConnected) linkSoon(this);
  }

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'id'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'id' && this.isConnected) this.settleIn();
  }

  protected override scheduleUpdate(): void {
    linkNow();
    this.performUpdate();
  }

  /** @internal A built-in text in its language. */
  say(key: keyof Messages | (string & {}), ...particulars: unknown[]): string {
    return translate(languageOf(this), key, particulars);
  }

  /** @internal Reported only if it lasts, since a partner that is missing may be about to arrive. */
  setMistake(mistake: string | undefined, isProvisional = false): void {
    if (mistake === this.mistake) return;
    this.mistake = mistake;
    whenSettled(() => {
      // What was missing may have been further down the page.
      if (mistake && mistake === this.mistake && isProvisional) linkSoon(this);
      linkNow();
      if (mistake !== this.mistake || mistake === this.#reportedMistake) return;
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
