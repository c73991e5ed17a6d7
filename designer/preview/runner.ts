import preview from 'built:preview';
import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { define } from '../../components/core/jolt-element.js';
import { formPage, librariesUsedBy } from '../../src/form/page.js';
import type { ElementNode } from '../../src/form/tree.js';
import { messageOf } from '../../src/model/errors.js';
import { socketPath } from '../../src/model/protocol.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import type { FromFrame } from './frame-messages.js';
import { Relay } from './relay.js';
import './trace.js';
import type { Trace } from './trace.js';

/** Runs a form with the real runtime in a sandboxed frame, beside a trace of all that it does. */
class Runner extends Panel {
  static override sheet = css`
    jd-runner {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr) clamp(290px, 26%, 380px);
      min-height: 0;
      background: var(--backdrop);
    }
    jd-runner .stage {
      display: flex;
      overflow: auto;
    }
    jd-runner iframe {
      flex: none;
      width: 100%;
      margin: 0 auto;
      border: 0;
      outline: 1px solid var(--line);
    }
    jd-runner .stage .problem {
      margin: 48px auto;
    }
  `;

  @property({ attribute: false }) form!: ElementNode;
  @property({ attribute: false }) width?: number;
  @property({ attribute: false }) usesSamples = false;
  /** Calls are made with the designer's own logon. */
  @property({ attribute: false }) asUser = false;

  #relay?: Relay;
  #page: string | Error = '';

  protected override sources(): Observable[] {
    return [];
  }

  readonly #onMessage = ({ source, data }: MessageEvent<FromFrame>): void => {
    if (source && source === this.querySelector('iframe')?.contentWindow)
      this.#relay?.receive(data);
  };

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('message', this.#onMessage);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('message', this.#onMessage);
    this.#relay?.close();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('form') && !changed.has('usesSamples')) return;
    const { repository, catalogue, project, definitions } = this.workspace;
    const token = this.asUser ? repository.user?.token : undefined;
    this.#relay?.close();
    this.#relay = new Relay({
      post: (message) => this.querySelector('iframe')?.contentWindow?.postMessage(message, '*'),
      trace: (entry) => this.querySelector<Trace>('jd-trace')?.add(entry),
      samples: this.usesSamples ? definitions : undefined,
      logon: token
        ? { url: repository.address.replace('http', 'ws') + socketPath, token }
        : undefined,
    });
    try {
      const libraries = librariesUsedBy(this.form, project.libraries);
      const scripts = [
        ...libraries.map((library) => ({ src: project.scriptAddress(library) })),
        preview,
      ];
      this.#page = formPage(this.form, {
        catalogue,
        libraries,
        scripts,
        gateway: repository.address || 'http://localhost:8000',
      });
    } catch (error) {
      this.#page = error as Error;
    }
  }

  protected override render(): TemplateResult {
    const page = this.#page;
    const stage =
      typeof page === 'string'
        ? keyed(
            this.#relay,
            html`<iframe
              title="The running form"
              sandbox="allow-scripts allow-forms allow-downloads"
              .style=${this.width ? `width:${this.width}px` : ''}
              .srcdoc=${page}
            ></iframe>`,
          )
        : html`<pre class="problem" role="alert">${messageOf(page)}</pre>`;
    // A generated form fires many events, and the test window is about its calls.
    const trace = html`<jd-trace
      class="trace"
      role="region"
      aria-label="Trace"
      .showsCallsOnly=${this.asUser}
    ></jd-trace>`;
    return html`<div class="stage">${stage}</div>
      ${keyed(this.#relay, trace)}`;
  }
}

define('jd-runner', Runner);
