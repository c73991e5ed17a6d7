import { html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { BaseSession } from '../../src/client/base-session.js';
import { DirectSession } from '../../src/client/direct-session.js';
import type { SessionOptions } from '../../src/client/session-options.js';
import type { ServiceDefinition } from '../../src/model/definition.js';
import type { HttpCredential } from '../../src/model/http-backend.js';
import { readableName } from '../../src/model/wording.js';
import { define } from '../core/jolt-element.js';
import '../core/more-messages.js';
import { fieldStyles } from '../core/styles.js';
import { JoltSessionElement } from '../jolt-session/index.js';

/**
 * A session with no gateway: its services call a REST API from the browser. It has no transactions
 * or events and holds no secrets; a token that the API needs is asked of the person using the form.
 *
 * @tag jolt-api
 * @title Direct API
 * @icon globe
 * @invisible
 * @slot - Services that use it, and their controls.
 */
export class JoltApiElement extends JoltSessionElement {
  static override styles = [...JoltSessionElement.styles, fieldStyles];

  /**
   * The API's address. Without it: the one in the definitions.
   * @label API address
   * @group Connection
   */
  @property() override url = '';

  /**
   * The definitions of its services, as a JSON array. The designer keeps this up to date.
   * @editor none
   */
  @property() definitions = '';

  #parsed: [text: string, services: ServiceDefinition[]] = ['', []];
  /** In memory only, by scheme and part. */
  readonly #secrets = new Map<string, string>();

  get #services(): ServiceDefinition[] {
    try {
      if (this.#parsed[0] !== this.definitions)
        this.#parsed = [
          this.definitions,
          [...(JSON.parse(this.definitions) as ServiceDefinition[])],
        ];
    } catch {
      // Each service then says that its definition is missing.
    }
    return this.#parsed[1];
  }

  /** The first way to satisfy each service. */
  get #credentials(): HttpCredential[] {
    const needed = this.#services.flatMap(
      ({ backend }) =>
        (backend?.kind === 'http' && backend.security?.find(({ length }) => length)) || [],
    );
    return [...new Map(needed.map((credential) => [credential.scheme, credential])).values()];
  }

  protected override createClient(options: SessionOptions): BaseSession {
    const credential = (scheme: string): string | undefined => {
      const [user, secret] = [
        this.#secrets.get(`user ${scheme}`),
        this.#secrets.get(`secret ${scheme}`),
      ];
      return user ? `${user}:${secret ?? ''}` : secret?.trim() || this.token;
    };
    return new DirectSession(options, { services: () => this.#services, credential });
  }

  #renderBox(label: string, key: string): TemplateResult {
    const keep = ({ target }: Event): unknown =>
      this.#secrets.set(key, (target as HTMLInputElement).value);
    return html`<label .style=${'grid-column:1/-1;margin-bottom:1em'}
      >${label}<input
        class="box"
        type=${key.startsWith('user') ? 'text' : 'password'}
        autocomplete="off"
        @input=${keep}
    /></label>`;
  }

  protected override render(): TemplateResult {
    const boxes = (this.token ? [] : this.#credentials).flatMap(({ scheme, kind }) =>
      kind === 'basic'
        ? [
            this.#renderBox(this.say('userName'), `user ${scheme}`),
            this.#renderBox(this.say('userPassword'), `secret ${scheme}`),
          ]
        : this.#renderBox(`${this.say('token')} (${readableName(scheme)})`, `secret ${scheme}`),
    );
    return html`${boxes}${super.render()}`;
  }
}

define('jolt-api', JoltApiElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-api': JoltApiElement;
  }
}
