import { css, html, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { define } from '../../components/core/jolt-element.js';
import type { Observable } from '../state/observable.js';
import { Panel } from '../state/panel.js';
import { checkBox } from '../ui/inputs.js';

export interface TraceEntry {
  /** `state` is a `propertyChange` event, of which every call fires several. */
  kind: 'event' | 'state' | 'request' | 'reply' | 'failure';
  title: string;
  detail?: string;
  milliseconds?: number;
  /** How often it happened in a row. */
  times?: number;
}

const mostTraced = 200;
const longestDetail = 20_000;
const badges = { event: 'none', state: 'none', request: 'in', reply: 'out', failure: 'problem' };

const isEvent = ({ kind }: TraceEntry): boolean => kind === 'event' || kind === 'state';

/** What a running form has done, newest first. */
export class Trace extends Panel {
  static override sheet = css`
    .trace {
      padding: 6px 12px 10px;
      overflow: auto;
      border-inline-start: 1px solid var(--line);
      background: var(--surface);
    }
    .trace :is(li, p) {
      padding: 6px 0;
      border-top: 1px solid var(--line);
    }
    .trace li code {
      max-width: 40%;
    }
    .trace pre {
      max-height: 160px;
      margin-top: 5px;
      padding: 5px 8px;
      overflow: auto;
      border-radius: 7px;
      background: var(--backdrop);
    }
  `;

  @property({ attribute: false }) showsCallsOnly = false;
  @state() private showsState = false;
  @state() private entries: TraceEntry[] = [];

  protected override sources(): Observable[] {
    return [];
  }

  /** A run of one event, as from typing, takes one line. */
  add(entry: TraceEntry): void {
    const latest = this.entries.find(({ kind }) => kind !== 'state');
    const repeated = entry.kind === 'event' && latest?.title === entry.title ? latest : undefined;
    const times = repeated && (repeated.times ?? 1) + 1;
    this.entries = [
      { ...entry, detail: entry.detail?.slice(0, longestDetail), times },
      ...this.entries.filter((other) => other !== repeated).slice(0, mostTraced - 1),
    ];
  }

  #renderEntry(entry: TraceEntry): TemplateResult {
    const { kind, title, detail, milliseconds, times } = entry;
    const isBrief = isEvent(entry) && !!detail && detail.length <= 12;
    return html`<li>
      <div class="row">
        <span class="badge ${badges[kind]}">${kind}</span>
        <span class="grow" title=${title}>${title}</span>
        ${times ? html`<span class="muted">×${times}</span>` : nothing}
        ${isBrief ? html`<code class="shrink">${detail}</code>` : nothing}
        ${milliseconds === undefined ? nothing : html`<span class="muted">${Math.ceil(milliseconds)} ms</span>`}
      </div>
      ${detail && !isBrief ? html`<pre class="code" tabindex="0">${detail}</pre>` : nothing}
    </li>`;
  }

  protected override render(): TemplateResult {
    const shown = this.entries.filter((entry) =>
      this.showsCallsOnly ? !isEvent(entry) : this.showsState || entry.kind !== 'state',
    );
    return html`<div class="row">
        <strong class="grow">Trace</strong>
        ${this.showsCallsOnly ? nothing : checkBox('State changes', this.showsState, (on) => (this.showsState = on))}
        <button class="link" @click=${() => (this.entries = [])}>Clear</button>
      </div>
      ${
        shown.length > 0
          ? html`<ul>
              ${shown.map((entry) => this.#renderEntry(entry))}
            </ul>`
          : html`<p class="muted">Use the form, and what it does is listed here, newest first.</p>`
      }`;
  }
}

define('jd-trace', Trace);
