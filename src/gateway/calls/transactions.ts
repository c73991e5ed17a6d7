import { JoltError, TransactionError } from '../../model/errors.js';
import { toFailure } from '../../model/protocol.js';
import type { Database } from '../database/database.js';
import { CommitInDoubt, outageMs } from '../database/setback.js';
import type { Limits } from '../limits.js';
import type { Caller } from '../security/caller.js';
import { Transaction } from './transaction.js';
import { Unit } from './unit.js';
import { replay, WriteRecord } from './write-ledger.js';

/** The transactions that are open on this gateway. */
export class Transactions {
  readonly #open = new Set<Transaction>();

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
  ) {}

  get size(): number {
    return this.#open.size;
  }

  #recordOf(caller: Caller, id: string): WriteRecord {
    return new WriteRecord(caller, id, 'commit', this.limits.writeIdSeconds);
  }

  /** A timeout of 0 asks for the longest that is allowed. */
  begin(caller: Caller, id: string, seconds: number, onEnd: () => void): Transaction {
    const { openTransactions, transactionSeconds } = this.limits;
    if (seconds > transactionSeconds) {
      throw new TransactionError(
        'TPELIMIT',
        `A transaction may last ${transactionSeconds} s at most.`,
      );
    }
    if (this.size >= openTransactions) {
      const message = `The gateway has its limit of ${openTransactions} transactions open.`;
      throw new TransactionError('TPELIMIT', message);
    }
    const record = this.#recordOf(caller, id);
    const unit = new Unit(this.database, 'transaction');
    const transaction = new Transaction(record, unit, seconds || transactionSeconds, () => {
      if (this.#open.delete(transaction)) onEnd();
    });
    this.#open.add(transaction);
    return transaction;
  }

  /** A commit that the database left in doubt is settled by asking it, once it is back. */
  commit(caller: Caller, transaction: Transaction): Promise<void> {
    return transaction.commit().catch((error: unknown) => {
      if (!(error instanceof CommitInDoubt)) throw error;
      return this.recallCommit(caller, transaction.record.id);
    });
  }

  /**
   * Answers a commit whose transaction was begun on a connection that has been lost. If it was not
   * committed, that is recorded, so that it never can be.
   */
  async recallCommit(caller: Caller, id: string): Promise<void> {
    const record = this.#recordOf(caller, id);
    for (const open of this.#open) {
      const isIt = open.record.id === id && open.record.owner === record.owner;
      if (isIt) await open.abort('its connection was lost');
    }
    const message = 'Nothing was changed: the connection was lost before the commit.';
    const aborted = toFailure(new TransactionError('TPEABORT', message));
    const answer = await this.database
      .write((db) => record.claim(db, aborted), outageMs)
      .catch((cause: unknown) => {
        throw cause instanceof JoltError && cause.name === 'TPEMATCH'
          ? cause
          : new CommitInDoubt(cause);
      });
    replay(answer ?? aborted);
  }
}
