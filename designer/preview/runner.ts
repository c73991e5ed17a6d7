import preview from 'built:preview';
import { css, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { define } from '../../components/core/jolt-element.js';
import { formPage, librariesUsedBy } from '../../src/form/page.js';
import type { ElementNode } from '../../src/form/tree.js';
import { messageOf } from '../../src/model/errors.js';
import { socketPath } from '../../src/model/protocol.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import type { FromFrame } from './frame-messages.js';
import { Relay, type TraceEntry } from './relay.js';

const mostTraced = 200;
const longestDetail = 20_000;
const badges = { event: 'none', request: 'in', reply: 'out', failure: 'problem' };

/** Runs a form with the real runtime in a sandboxed frame, beside a trace of all that it does. */
class Runner extends Panel {
  static override sheet = css`
    jd-runner {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr) clamp(240px, 26%, 360px);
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
    .trace {
      padding: 10px 12px;
      overflow: auto;
      border-inline-start: 1px solid var(--line);
      background: var(--surface);
    }
    .trace li {
      padding: 5px 0;
      border-top: 1px solid var(--line);
    }
    .trace pre {
      max-height: 160px;
      overflow: auto;
      color: var(--muted);
    }
  `;

  @property({ attribute: false }) form!: ElementNode;
  @property({ attribute: false }) width?: number;
  @property({ attribute: false }) usesSamples = false;
  /** Calls are made with the designer's own logon. */
  @property({ attribute: false }) asUser = false;
  @state() private trace: TraceEntry[] = [];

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
    this.trace = [];
    this.#relay = new Relay({
      post: (message) => this.querySelector('iframe')?.contentWindow?.postMessage(message, '*'),
      trace: (entry) =>
        (this.trace = [
          { ...entry, detail: entry.detail?.slice(0, longestDetail) },
          ...this.trace.slice(0, mostTraced),
        ]),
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

  #renderEntry({ kind, title, detail, milliseconds }: TraceEntry): TemplateResult {
    return html`<li>
      <div class="row">
        <span class="badge ${badges[kind]}">${kind}</span
        ><span class="grow">${title}</span
        >${milliseconds === undefined ? nothing : html`<span class="muted">${Math.ceil(milliseconds)} ms</span>`}
      </div>
      ${detail ? html`<pre tabindex=${kind === 'event' ? nothing : 0}>${detail}</pre>` : nothing}
    </li>`;
  }

  protected override render(): TemplateResult {
    const page = this.#page;
    // A generated form fires many events, and the test window is about its calls.
    const entries = this.trace.filter(({ kind }) => kind !== 'event' || !this.asUser);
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
    return html`<div class="stage">${stage}</div>
      <section class="trace" aria-label="Trace">
        <div class="row">
          <strong class="grow">Trace, newest first</strong
          ><button class="link" @click=${() => (this.trace = [])}>Clear</button>
        </div>
        <ul>
          ${entries.map((entry) => this.#renderEntry(entry))}
        </ul>
      </section>`;
  }
}

define('jd-runner', Runner);
