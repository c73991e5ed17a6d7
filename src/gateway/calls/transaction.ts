import { TransactionError } from '../../model/errors.js';
import type { Reply } from '../../model/protocol.js';
import type { Unit } from './unit.js';
import { replay, type WriteRecord } from './write-ledger.js';

/** A transaction that a session holds open across calls. Its calls run one after another. */
export class Transaction {
  readonly #timer: NodeJS.Timeout;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #hasTimedOut = false;
  #isCommitting = false;

  /** `onEnd` is called, perhaps more than once, when it no longer holds anything. */
  constructor(
    readonly record: WriteRecord,
    private readonly unit: Unit,
    seconds: number,
    private readonly onEnd: () => void,
  ) {
    this.#timer = setTimeout(() => {
      this.#hasTimedOut = !this.unit.doom;
      void this.abort(`the transaction timed out after ${seconds} s`);
    }, seconds * 1000);
  }

  get isAlive(): boolean {
    return !this.unit.doom;
  }

  #inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#lastTurn.then(job);
    this.#lastTurn = result.catch(() => undefined);
    return result;
  }

  #deadError(): TransactionError {
    const message = `The transaction was rolled back: ${this.unit.doom}.`;
    return new TransactionError(this.#hasTimedOut ? 'TPETIME' : 'TPEABORT', message);
  }

  /** After a failure nothing can be committed, so the database is let go of at once. */
  run(service: string, job: (unit: Unit) => Promise<Reply>): Promise<Reply> {
    return this.#inTurn(async () => {
      if (!this.isAlive) throw this.#deadError();
      const { signal } = this.unit;
      let onAbort!: () => void;
      const aborted = new Promise<never>((_, reject) => {
        signal.addEventListener('abort', (onAbort = () => reject(this.#deadError())));
      });
      try {
        return await Promise.race([aborted, Promise.resolve(this.unit).then(job)]);
      } catch (error) {
        await this.abort(`${service} failed`);
        throw error;
      } finally {
        signal.removeEventListener('abort', onAbort);
      }
    });
  }

  /** Records its id with its work, so that a client that misses the answer can ask again. */
  commit(): Promise<void> {
    return this.#inTurn(async () => {
      const { unit, record } = this;
      try {
        const earlier = await record
          .claim(unit.db, { output: {}, code: 0 })
          .catch((error: unknown) => {
            if (this.isAlive) throw error;
          });
        // A repeat of a transaction that has had its answer gets that answer, and changes nothing.
        if (earlier) return void replay(earlier);
        this.#isCommitting = true;
        await unit.commit();
      } finally {
        this.#isCommitting = false;
        await this.abort('it has ended');
      }
    });
  }

  async abort(reason: string): Promise<void> {
    if (this.#isCommitting) return;
    clearTimeout(this.#timer);
    await this.unit.rollback(reason);
    this.onEnd();
  }
}
