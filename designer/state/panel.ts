import { type CSSResult, LitElement, type ReactiveControllerHost } from 'lit';
import { property } from 'lit/decorators.js';
import type { Observable } from './observable.js';
import type { Workspace } from './workspace.js';

/** Redraws `host` whenever one of the sources changes, for as long as it is in the page. */
export function observe(host: ReactiveControllerHost, sources: () => Observable[]): void {
  let stops: (() => void)[] = [];
  host.addController({
    hostConnected() {
      stops = sources().map((source) => source.subscribe(() => host.requestUpdate()));
      host.requestUpdate();
    },
    hostDisconnected() {
      for (const stop of stops) stop();
    },
  });
}

/** A part of the designer. Panels share its shadow root, and so its styles and its ids. */
export class Panel extends LitElement {
  /** Joins the designer's styles when the first panel of its kind does. */
  static sheet?: CSSResult;

  @property({ attribute: false }) workspace!: Workspace;

  constructor() {
    super();
    observe(this, () => this.sources());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const sheet = (this.constructor as typeof Panel).sheet?.styleSheet;
    const root = this.getRootNode() as ShadowRoot;
    if (sheet && !root.adoptedStyleSheets.includes(sheet))
      root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  }

  /** The state that it draws. */
  protected sources(): Observable[] {
    return [this.workspace.editor, this.workspace.repository];
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
