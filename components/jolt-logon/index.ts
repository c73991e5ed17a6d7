import { css, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { BaseSession } from '../../src/client/base-session.js';
import type { LogonNeeds } from '../../src/model/protocol.js';
import { findPartners } from '../core/directory.js';
import { define } from '../core/jolt-element.js';
import { Placed } from '../core/placed.js';
import { errorText, toJoltError } from '../core/source.js';
import { buttonStyles, fieldStyles, sharedStyles } from '../core/styles.js';
import type { JoltSessionElement } from '../jolt-session/index.js';

type Part = 'userName' | 'userPassword' | 'appPassword';

const autofill = { userName: 'username', userPassword: 'current-password', appPassword: 'off' };

/**
 * Asks for what the gateway needs at logon, and then offers to log off. It shows nothing on a
 * gateway that needs no logon.
 *
 * @tag jolt-logon
 * @title Logon
 * @icon key-round
 * @category Action
 * @csspart form - The fields and their button.
 * @csspart error - Why the logon failed.
 */
export class JoltLogonElement extends Placed {
  static override styles = [
    sharedStyles,
    fieldStyles,
    buttonStyles,
    css`
      :host {
        margin: 0;
      }
      form,
      label,
      .buttons {
        margin-bottom: var(--_gap);
      }
      input {
        margin-top: 0.3em;
      }
    `,
  ];

  /**
   * The id of its session. Without it: the enclosing session, or the only one in the form.
   * @group Data
   * @refers jolt-session jolt-api
   */
  @property() session = '';

  #session?: JoltSessionElement;
  #asked?: BaseSession;
  #needs?: LogonNeeds;
  #error = '';
  #isBusy = false;

  override link(): string | undefined {
    const { found, mistake } = findPartners<JoltSessionElement>(
      this,
      'session',
      this.session ?? '',
    );
    if (this.#session) this.#session.logonForm = undefined;
    const session = (this.#session = found[0]);
    if (session) session.logonForm = this;
    if (this.around.design) this.#needs = { authLevel: 'user', needsAppPassword: false };
    else if (session && session.client !== this.#asked) void this.#attempt(() => this.#ask());
    return super.link() ?? mistake;
  }

  async #ask(): Promise<void> {
    this.#needs = await (this.#asked = this.#session!.client).logonNeeds();
  }

  async #attempt(job: () => Promise<void>): Promise<void> {
    [this.#isBusy, this.#error] = [true, ''];
    this.requestUpdate();
    await job().catch((thrown: unknown) => {
      const error = toJoltError(thrown);
      this.#error =
        (this.#needs && error.name === 'TPEPERM' && this.say('logonFailed')) ||
        errorText(this, error);
    });
    this.#isBusy = false;
    this.requestUpdate();
  }

  async #onSubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.#isBusy) return;
    const credentials = Object.fromEntries(new FormData(event.target as HTMLFormElement));
    await this.#attempt(() => (this.#needs ? this.#session!.logon(credentials) : this.#ask()));
    await this.updateComplete;
    // The form has gone, and the focus with it.
    if (this.#session?.loggedOn) this.renderRoot.querySelector('button')?.focus();
  }

  #renderPart(name: Part): TemplateResult {
    return html`<label
      >${this.say(name)}<input
        class="box"
        name=${name}
        type=${name === 'userName' ? 'text' : 'password'}
        autocomplete=${autofill[name]}
        autocapitalize="none"
        required
    /></label>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    const session = this.#session;
    const { authLevel, needsAppPassword } = this.#needs ?? {};
    if (authLevel === 'none' || !(authLevel ?? this.#error)) return this.renderMistake();
    if (session?.loggedOn) {
      return html`<div class="buttons">
        ${session.client.user?.name}<button @click=${() => session.logoff()}>
          ${this.say('logoff')}
        </button>
      </div>`;
    }
    const parts: Part[] = authLevel === 'user' ? ['userName', 'userPassword'] : [];
    if (needsAppPassword) parts.push('appPassword');
    return html`<form part="form" @submit=${this.#onSubmit}>
      ${parts.map((name) => this.#renderPart(name))}
      <button class="primary" aria-busy=${this.#isBusy}>${this.say('logon')}</button>
      <p class="error" part="error" role="alert">${this.#error || nothing}</p>
    </form>`;
  }
}

define('jolt-logon', JoltLogonElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-logon': JoltLogonElement;
  }
}
