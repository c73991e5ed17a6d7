import { property } from 'lit/decorators.js';
import type { JoltSessionElement } from '../jolt-session/index.js';
import { findPartners } from './directory.js';
import { Source, toJoltError } from './source.js';
import type { Surroundings } from './surroundings.js';

/** A service or a user event: it works through a session, and controls are bound to it. */
export abstract class SessionUser extends Source {
  static override kind = 'service' as const;

  /**
   * The id of its session. Without it: the enclosing session, or the only one in the form.
   * @group Data
   * @refers jolt-session jolt-api
   */
  @property() session = '';

  protected sessionElement?: JoltSessionElement;
  #setting: unknown[] = [];
  #wasLoggedOn?: boolean;
  #wasConnected?: boolean;
  #needsRetry?: boolean;

  /** The properties whose change makes it start again. */
  protected abstract get setting(): unknown[];

  /** Gets what it needs from the gateway. `isCurrent` turns false once that is no longer wanted. */
  protected abstract start(isCurrent: () => boolean): Promise<unknown> | undefined;

  /** Forgets what it has from the gateway. */
  protected abstract stop(isLogoff: boolean): void;

  override get operand(): boolean {
    return !!this.outcome?.output && !this.outcome.error;
  }

  protected override provide(): Surroundings {
    return { service: this };
  }

  override link(): string | undefined {
    const { found, mistake } = findPartners<JoltSessionElement>(
      this,
      'session',
      this.session ?? '',
    );
    const session = (this.sessionElement = found[0]);
    const { loggedOn = false, connected = false } = session ?? {};
    const setting = [session?.client, ...this.setting];
    const isNew = setting.some((part, index) => part !== this.#setting[index]);
    const isLogoff = this.#wasLoggedOn && !loggedOn;
    const isBack = connected && !this.#wasConnected;
    [this.#wasLoggedOn, this.#wasConnected] = [loggedOn, connected];
    if (isNew || isLogoff) this.stop(!isNew);
    if (isLogoff) this.#needsRetry = true;
    if (isNew || (isBack && this.#needsRetry)) this.#start(session, setting);
    return mistake ?? (session ? undefined : `${this.id || 'This'} needs a session in the form.`);
  }

  #start(session: JoltSessionElement | undefined, setting: unknown[]): void {
    const isCurrent = (): boolean => setting === this.#setting;
    this.#setting = setting;
    this.#needsRetry = false;
    if (!this.busy && this.outcome?.error) this.outcome = undefined;
    this.tell();
    if (!session) return;
    this.start(isCurrent)?.catch((thrown: unknown) => {
      if (!isCurrent()) return;
      const error = toJoltError(thrown);
      this.#needsRetry = true;
      // With a logon form in sight, not being logged on yet is no failure.
      const isExpected =
        !session.loggedOn &&
        (error.name === 'TPEPROTO' || (error.name === 'TPEPERM' && session.logonForm));
      if (!isExpected && !this.busy) this.fail(error);
    });
  }
}
