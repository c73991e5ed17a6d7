import { setTimeout as sleep } from 'node:timers/promises';
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { ConnectionQueue } from './connection-queue.js';
import type { Engine, Lease, WorkMode } from './engine.js';
import { SqliteConnection } from './sqlite-connection.js';

const mostReaders = 32;
const busyRetryMs = 10;

const writerPragmas = [
  'busy_timeout = 5000',
  'journal_mode = wal',
  'synchronous = full',
  // From here on waiting is done asynchronously, since SQLite's own would stop the event loop.
  'busy_timeout = 0',
];
const readerPragmas = ['busy_timeout = 5000', 'query_only = on'];

export const sqliteDialect: Engine['dialect'] = {
  createAdapter: () => new SqliteAdapter(),
  createQueryCompiler: () => new SqliteQueryCompiler(),
  createIntrospector: (db) => new SqliteIntrospector(db),
};

/** Another process, such as a `jolt` command, may hold a lock for a moment. */
export async function execWhenFree(
  { handle }: SqliteConnection,
  sql: string,
  signal: AbortSignal,
): Promise<void> {
  for (;;) {
    if (!handle.open) throw new Error('The database has been closed.');
    try {
      handle.exec(sql);
      return;
    } catch (error) {
      if (!(error as { code?: string }).code?.startsWith('SQLITE_BUSY')) throw error;
    }
    await sleep(busyRetryMs);
    signal.throwIfAborted();
  }
}

/** One writer behind a queue, and readers that see committed data whatever the writer does. */
export class SqliteEngine implements Engine {
  readonly dialect = sqliteDialect;

  readonly #queues: Record<'read' | 'write', ConnectionQueue<SqliteConnection>>;

  constructor(file: string) {
    this.#queues = {
      read: new ConnectionQueue(mostReaders, () => new SqliteConnection(file, readerPragmas)),
      write: new ConnectionQueue(1, () => new SqliteConnection(file, writerPragmas)),
    };
  }

  async begin(mode: WorkMode, signal: AbortSignal): Promise<Lease> {
    const queue = this.#queues[mode === 'read' ? mode : 'write'];
    const connection = await queue.take(signal);
    const { handle } = connection;
    try {
      // Dropping a table would delete the rows that refer to it. Inside a transaction this is ignored.
      if (mode !== 'read') connection.enforceForeignKeys(mode !== 'migrate');
      if (mode === 'read') handle.exec('begin');
      else await execWhenFree(connection, 'begin immediate', signal);
    } catch (error) {
      queue.give(connection);
      throw error;
    }
    return {
      connection,
      // eslint-disable-next-line @typescript-eslint/require-await -- errors must become rejections
      async end(outcome): Promise<void> {
        try {
          if (outcome === 'commit' && mode === 'migrate') connection.checkForeignKeys();
          if (outcome === 'commit') handle.exec('commit');
        } finally {
          if (connection.inTransaction) handle.exec('rollback');
          queue.give(connection);
        }
      },
    };
  }

  close(): Promise<void> {
    for (const queue of Object.values(this.#queues)) {
      for (const { handle } of queue.opened) handle.close();
    }
    return Promise.resolve();
  }
}
