import { statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { ConnectionQueue } from './connection-queue.js';
import type { Engine, Lease, WorkMode } from './engine.js';
import { SqliteConnection } from './sqlite-connection.js';
import { execWhenFree, sqliteDialect } from './sqlite-engine.js';

/**
 * Somebody else's SQLite file, which is never created and keeps its journal mode. Without WAL
 * readers and writers block each other, so every lock is waited for asynchronously.
 */
export class SqliteFileEngine implements Engine {
  readonly dialect = sqliteDialect;
  readonly #queues: Record<'read' | 'write', ConnectionQueue<SqliteConnection>>;

  constructor(private readonly file: string) {
    const queue = (pragma: string): ConnectionQueue<SqliteConnection> =>
      new ConnectionQueue(
        1,
        () => new SqliteConnection(`${pathToFileURL(file).href}?mode=rw`, [pragma]),
      );
    this.#queues = { read: queue('query_only = on'), write: queue('foreign_keys = on') };
  }

  async begin(mode: WorkMode, signal: AbortSignal): Promise<Lease> {
    // Also once open: writes to a file that has been deleted would seem to succeed.
    if (!statSync(this.file, { throwIfNoEntry: false })?.isFile()) {
      throw new Error(`There is no file ${this.file}.`);
    }
    const queue = this.#queues[mode === 'read' ? mode : 'write'];
    const connection = await queue.take(signal);
    const release = (): void => {
      try {
        if (connection.inTransaction) connection.handle.exec('rollback');
      } finally {
        queue.give(connection);
      }
    };
    try {
      await execWhenFree(connection, mode === 'read' ? 'begin' : 'begin immediate', signal);
      // A reader gets its lock only by reading.
      await execWhenFree(connection, 'select 1 from sqlite_schema where 0', signal);
    } catch (error) {
      release();
      throw error;
    }
    return {
      connection,
      async end(outcome): Promise<void> {
        try {
          if (outcome === 'commit') await execWhenFree(connection, 'commit', signal);
        } finally {
          release();
        }
      },
    };
  }

  close(): Promise<void> {
    for (const { handle } of Object.values(this.#queues).flatMap(({ opened }) => opened)) {
      if (handle.open) handle.close();
    }
    return Promise.resolve();
  }
}
