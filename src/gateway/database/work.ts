import { CompiledQuery, type DatabaseConnection, type Driver, Kysely } from 'kysely';
import { JoltError } from '../../model/errors.js';
import type { Engine, Lease, WorkMode } from './engine.js';
import type { Setback } from './setback.js';

const nothing = (): Promise<void> => Promise.resolve();

/** Makes `db.transaction()` a savepoint, since all work is in a transaction already. */
function driverOn(connection: DatabaseConnection, effects: unknown[]): Driver {
  const marks: number[] = [];
  const run = async (...statements: string[]): Promise<void> => {
    for (const sql of statements) await connection.executeQuery(CompiledQuery.raw(sql));
  };
  return {
    init: nothing,
    destroy: nothing,
    acquireConnection: () => Promise.resolve(connection),
    releaseConnection: nothing,
    beginTransaction: () => (marks.push(effects.length), run('savepoint nested')),
    commitTransaction: () => (marks.pop(), run('release savepoint nested')),
    rollbackTransaction() {
      effects.splice(marks.pop()!);
      return run('rollback to savepoint nested', 'release savepoint nested');
    },
  };
}

/**
 * One database transaction. It begins at its first query, so a service that needs no database
 * waits for none; and once it has ended, a handler that is still running can change nothing.
 */
export class Work {
  /** What is to happen after a commit. Rolling back to a savepoint drops what was added since. */
  readonly effects: unknown[] = [];
  /** Kept here, so that it counts even if a handler catches it or throws something else. */
  setback?: Setback;
  #db?: Kysely<unknown>;
  #lease?: Promise<Lease>;
  #waiting?: AbortController;
  #ended = false;

  constructor(
    private readonly engine: Engine,
    readonly mode: WorkMode,
  ) {}

  get db(): Kysely<unknown> {
    const executeQuery: DatabaseConnection['executeQuery'] = async (query) => {
      try {
        return await this.#execute(await this.#begin(), query);
      } catch (error) {
        throw this.#noted(error);
      }
    };
    return (this.#db ??= new Kysely({
      dialect: {
        ...this.engine.dialect,
        createDriver: () =>
          driverOn(
            {
              executeQuery,
              async *streamQuery(query) {
                yield await executeQuery(query);
              },
            },
            this.effects,
          ),
      },
    }));
  }

  #noted(error: unknown): unknown {
    // Migrations are not tried again, so their author needs the cause itself.
    if (this.mode === 'migrate') return error;
    return (this.setback ??= this.engine.setbackOf?.(error)) ?? error;
  }

  #checkOpen(): void {
    if (this.setback) throw this.setback;
    if (this.#ended) throw new JoltError('TPEABORT', 'The database transaction has ended.');
  }

  #begin(): Promise<Lease> {
    this.#checkOpen();
    this.#waiting ??= new AbortController();
    return (this.#lease ??= this.engine.begin(this.mode, this.#waiting.signal));
  }

  #execute<Row>(lease: Lease, query: CompiledQuery): Promise<{ rows: Row[] }> {
    // By now the connection may be serving someone else.
    this.#checkOpen();
    return lease.connection.executeQuery<Row>(query);
  }

  async commit(): Promise<void> {
    this.#checkOpen();
    this.#ended = true;
    try {
      await (await this.#lease)?.end('commit');
    } catch (error) {
      throw this.#noted(error);
    }
  }

  /** Does nothing once the work has ended. */
  async rollback(): Promise<void> {
    if (this.#ended) return;
    this.#ended = true;
    this.#waiting?.abort(new JoltError('TPEABORT', 'The database transaction has ended.'));
    const lease = await this.#lease?.catch(() => undefined);
    await lease?.end('rollback');
  }
}
