import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { BaseSession } from '../../src/client/base-session.js';
import type { SessionOptions } from '../../src/client/session-options.js';
import { TransactionError } from '../../src/model/errors.js';
import type { Credentials } from '../../src/model/protocol.js';
import { type Actions, currentTrail, withTrail } from '../core/actions.js';
import { tick } from '../core/clock.js';
import { PropertyChangeEvent } from '../core/events.js';
import { define } from '../core/jolt-element.js';
import { Source } from '../core/source.js';
import type { Surroundings } from '../core/surroundings.js';
import type { JoltServiceElement } from '../jolt-service/index.js';

/**
 * The connection to a gateway. It logs on when first needed.
 *
 * @tag jolt-session
 * @title Session
 * @icon plug
 * @category Behind the form
 * @invisible
 * @slot - Services that use it, and their controls.
 * @fires {PropertyChangeEvent} propertyChange - `loggedOn`, `connected`, `inTransaction` or `busy` changed.
 * @fires {ServiceFailedEvent} serviceFailed - A transaction could not be begun or committed.
 * @action logon - Log on.
 * @action logoff - Log off.
 * @action beginTransaction - Begin a transaction, for transactional services to join.
 * @action commitTransaction - Commit the transaction.
 * @action rollbackTransaction - Undo the transaction.
 */
export class JoltSessionElement extends Source {
  static override kind = 'session' as const;

  static actions: Actions<JoltSessionElement> = {
    logon: (session) => session.#perform(() => session.logon()),
    logoff: (session) => session.logoff(),
    beginTransaction: (session) => session.beginTransaction(),
    commitTransaction: (session) => session.commitTransaction(),
    rollbackTransaction: (session) => session.rollbackTransaction(),
  };

  /**
   * The gateway's address, or several to try in turn. Without it: the origin of the page.
   * @label Gateway
   * @group Connection
   */
  @property() url = '';

  /**
   * How many seconds to wait for a reply. Without it: 120.
   * @group Connection
   */
  @property({ type: Number }) timeout?: number;

  /**
   * Drops the connection after this many idle seconds, until it is next needed.
   * @group Connection
   */
  @property({ type: Number, attribute: 'idle-timeout' }) idleTimeout?: number;

  /** The name to log on with. */
  @property({ attribute: false }) userName?: string;
  /** Passwords and tokens are properties only, so that they are never saved with a form. */
  @property({ attribute: false }) userPassword?: string;
  /** The password that all users of the gateway share. */
  @property({ attribute: false }) appPassword?: string;
  /** A token from an earlier logon. */
  @property({ attribute: false }) token?: string;

  /** @internal The services whose replies stand or fall with the open transaction. */
  readonly participants = new Set<JoltServiceElement>();
  /** @internal The `jolt-logon` that asks for its credentials, if there is one. */
  logonForm?: Element;

  /** @internal Whether its latest logon was ended on purpose. */
  hasLeft?: boolean;

  readonly #options: SessionOptions = {};
  readonly #state = { connected: false, loggedOn: false, inTransaction: false };
  #client?: BaseSession;
  #isBeginning?: boolean;

  /** @internal */
  get client(): BaseSession {
    const { url, userName, userPassword, appPassword, token } = this;
    const [timeout, idleTimeout] = [this.timeout, this.idleTimeout].map((s) =>
      s ? s * 1000 : undefined,
    );
    const isSame =
      this.#client && this.#options.url === (url ?? '') && this.#options.timeout === timeout;
    Object.assign(this.#options, {
      url: url ?? '',
      userName,
      userPassword,
      appPassword,
      token,
      timeout,
      idleTimeout,
    });
    if (!isSame) {
      void this.#client?.logoff();
      this.#client = this.createClient(this.#options);
      this.#client.addEventListener('change', () => this.#announceState());
    }
    return this.#client!;
  }

  /** True from logon to logoff, also while the connection is being restored. */
  get loggedOn(): boolean {
    return this.#state.loggedOn;
  }

  /** True while the gateway can be reached. */
  get connected(): boolean {
    return this.#state.connected;
  }

  /** True from the beginning of a transaction until its commit or rollback. */
  get inTransaction(): boolean {
    return this.#state.inTransaction;
  }

  override get operand(): boolean {
    return this.loggedOn;
  }

  /** Logs on, with these credentials or else with its properties. */
  logon(credentials?: Credentials): Promise<void> {
    this.hasLeft = false;
    return this.client.logon(credentials);
  }

  /** Logs off, and empties its services' controls. */
  async logoff(): Promise<void> {
    this.hasLeft = true;
    await this.#client?.logoff();
  }

  /** Begins a transaction, which the gateway rolls back unless it is committed within `seconds`. */
  beginTransaction(seconds = 30): Promise<void> {
    return this.#perform(async () => {
      this.askedAt = this.calledAt;
      this.#isBeginning = true;
      await this.client
        .beginTransaction({ timeout: seconds * 1000 })
        .finally(() => (this.#isBeginning = false));
    });
  }

  /** Commits the transaction. */
  commitTransaction(): Promise<void> {
    return this.#perform(async () => {
      const { transaction } = this.client;
      if (!transaction) throw new TransactionError('TPEPROTO', 'No transaction is open.');
      await transaction.commit().catch((error: unknown) => {
        this.#retractReplies();
        throw error;
      });
      this.participants.clear();
      this.outcome = { note: 'done' };
    });
  }

  /** Undoes the transaction, if one is open, and takes back the replies that it brought. */
  async rollbackTransaction(): Promise<void> {
    this.#retractReplies();
    await this.#client?.transaction?.rollback();
  }

  #retractReplies(): void {
    for (const service of this.participants) if (!service.outcome?.error) service.forgetReply();
    this.participants.clear();
  }

  async #perform(job: () => Promise<void>): Promise<void> {
    const trail = currentTrail();
    this.calledAt = tick();
    this.outcome = undefined;
    this.setBusy(true);
    try {
      await job();
    } catch (error) {
      throw withTrail(trail, () => this.fail(error));
    } finally {
      withTrail(trail, () => {
        this.#announceState();
        this.setBusy(false);
      });
    }
  }

  protected createClient(options: SessionOptions): BaseSession {
    return new BaseSession(options);
  }

  protected override provide(): Surroundings {
    return { session: this };
  }

  /** Not in `disconnectedCallback`, so that moving the element keeps its connection. */
  override link(): undefined {
    if (!this.isConnected) void this.logoff();
  }

  protected override updated(changed: PropertyValues): void {
    if (this.#client && changed.size > 0) this.settleIn();
  }

  #announceState(): void {
    const { connected, loggedOn, transaction } = this.#client!;
    const now = { connected, loggedOn, inTransaction: !!transaction && !this.#isBeginning };
    for (const [name, value] of Object.entries(now) as [keyof typeof now, boolean][]) {
      if (value === this.#state[name]) continue;
      this.#state[name] = value;
      // Its services and user events follow its logon, and retry once it is connected again.
      if (name !== 'inTransaction') this.settleIn();
      this.dispatchEvent(new PropertyChangeEvent(name, !value, value));
    }
  }
}

define('jolt-session', JoltSessionElement);

declare global {
  interface HTMLElementTagNameMap {
    'jolt-session': JoltSessionElement;
  }
}
