import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { BaseSession } from '../../src/client/base-session.js';
import type { Actions } from '../core/actions.js';
import { PropertyChangeEvent } from '../core/events.js';
import { define, JoltElement } from '../core/jolt-element.js';

const states = ['connected', 'loggedOn'] as const;

/**
 * The connection to a gateway. It logs on when first needed.
 *
 * @tag jolt-session
 * @title Session
 * @icon plug
 * @category Behind the form
 * @invisible
 * @slot - Services that use it, and their controls.
 * @fires {PropertyChangeEvent} propertyChange - `loggedOn` or `connected` changed.
 * @action logon - Log on.
 * @action logoff - Log off.
 */
export class JoltSessionElement extends JoltElement {
  static override provides = 'session' as const;
  static override styles = css`
    :host {
      display: contents;
    }
  `;

  static actions: Actions<JoltSessionElement> = {
    logon: (session) => session.logon(),
    logoff: (session) => session.logoff(),
  };

  /**
   * The gateway's address. Without it: the origin of the page.
   * @label Gateway
   * @group Connection
   */
  @property() url = '';

  #client?: BaseSession;
  #clientUrl?: string;
  readonly #state = { connected: false, loggedOn: false };

  /** @internal */
  get client(): BaseSession {
    if (this.#client && this.#clientUrl === this.url) return this.#client;
    void this.#client?.logoff();
    this.#client = new BaseSession({ url: (this.#clientUrl = this.url) ?? '' });
    this.#client.addEventListener('change', () => this.#announceState());
    return this.#client;
  }

  get loggedOn(): boolean {
    return this.#state.loggedOn;
  }

  get connected(): boolean {
    return this.#state.connected;
  }

  logon(): Promise<void> {
    return this.client.logon();
  }

  async logoff(): Promise<void> {
    await this.#client?.logoff();
  }

  /** Not in `disconnectedCallback`, so that moving the element keeps its connection. */
  override link(): void {
    if (!this.isConnected) void this.logoff();
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (changed.get('url') !== undefined) this.relink();
  }

  #announceState(): void {
    for (const name of states) {
      const value = this.#client![name];
      if (value === this.#state[name]) continue;
      this.#state[name] = value;
      this.dispatchEvent(new PropertyChangeEvent(name, !value, value));
    }
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}

define('jolt-session', JoltSessionElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-session': JoltSessionElement;
  }
}
