import type { RunQuery, SqlDialect, SqlSource } from '../../connectors/sql/source.js';
import type { Engine } from '../database/engine.js';
import { isPostgresUrl, PostgresEngine } from '../database/postgres-engine.js';
import { SqliteFileEngine } from '../database/sqlite-file-engine.js';

/** One of the user's databases, opened when first needed. */
export class Source implements SqlSource {
  readonly dialect: SqlDialect;
  #engine?: Engine;
  #isClosed = false;

  constructor(private readonly url: string) {
    this.dialect = isPostgresUrl(url) ? 'postgres' : 'sqlite';
  }

  async transact<Result>(
    mode: 'read' | 'write',
    signal: AbortSignal,
    job: (run: RunQuery) => Promise<Result>,
  ): Promise<Result> {
    if (this.#isClosed) throw new Error('The source has been closed.');
    const Kind = this.dialect === 'postgres' ? PostgresEngine : SqliteFileEngine;
    this.#engine ??= new Kind(this.url);
    const lease = await this.#engine.begin(mode, signal).catch((cause: unknown) => {
      // As a JoltError it would tell any caller where the database is.
      throw new Error((cause as Error).message, { cause });
    });
    let rollingBack: Promise<void> | undefined;
    // A rollback fails only with its connection, and that undoes the work just as well.
    const rollBack = (): Promise<void> =>
      (rollingBack ??= lease.end('rollback').catch(() => undefined));
    const onAbort = (): void => void rollBack();
    signal.addEventListener('abort', onAbort);
    let result: Result;
    try {
      result = await job((query) => {
        signal.throwIfAborted();
        return lease.connection.scan(query);
      });
      signal.throwIfAborted();
    } catch (error) {
      await rollBack();
      throw error;
    } finally {
      signal.removeEventListener('abort', onAbort);
    }
    await (mode === 'read' ? rollBack() : lease.end('commit'));
    return result;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#engine?.close();
  }
}
