import type { Kysely } from 'kysely';
import { JoltError, TransactionError } from '../../model/errors.js';
import type { GatewayTables } from '../database/schema.js';
import type { Work } from '../database/work.js';
import type { Broker } from '../events/broker.js';
import type { Notice } from '../events/notice.js';

/** What stands or falls together: a database transaction, and the events posted in it. */
export class Unit {
  /** Why it can no longer commit, once that is so. */
  doom?: string;
  #ending?: AbortController;
  #isRolledBack = false;

  constructor(
    private readonly work: Work,
    private readonly broker: Broker,
  ) {}

  get notices(): Notice[] {
    return this.work.effects as Notice[];
  }

  get db(): Kysely<GatewayTables> {
    return this.work.db as Kysely<GatewayTables>;
  }

  /** Aborts when the unit is rolled back. */
  get signal(): AbortSignal {
    if (this.#isRolledBack) return AbortSignal.abort();
    return (this.#ending ??= new AbortController()).signal;
  }

  async commit(): Promise<void> {
    if (this.doom) throw new TransactionError('TPEABORT', `Nothing was changed: ${this.doom}.`);
    try {
      await this.work.commit();
    } catch (cause) {
      const message = 'The database failed during the commit, which may or may not have happened.';
      throw new JoltError('TPEHAZARD', message, { cause, outcomeUnknown: true });
    }
    for (const notice of this.notices) this.broker.publish(notice);
  }

  async rollback(reason = 'it was rolled back'): Promise<void> {
    this.doom ??= reason;
    this.#isRolledBack = true;
    this.#ending?.abort();
    // A rollback fails only with its connection, and that undoes the work just as well.
    await this.work.rollback().catch(() => undefined);
  }
}
