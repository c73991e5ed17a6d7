import { AsyncLocalStorage } from 'node:async_hooks';
import { CompiledQuery, type DatabaseConnection, type Driver } from 'kysely';

/** The work as a whole, or one `db.transaction()` in it. */
interface Level {
  parent?: Level;
  /** Settles when all transactions that were begun directly inside it have ended. */
  lastTurn: Promise<void>;
}

/** Tells a transaction that is begun inside another from one that is begun beside it. */
const enclosing = new AsyncLocalStorage<Level>();

const nothing = (): Promise<void> => Promise.resolve();

/**
 * Makes `db.transaction()` a savepoint, since all work is in a transaction already. Those that are
 * begun side by side take turns: a rollback undoes all since its savepoint, whoever did it.
 */
export function savepointDriver(connection: DatabaseConnection, effects: unknown[]): Driver {
  const root: Level = { lastTurn: nothing() };
  const open: { level: Level; mark: number; endTurn: () => void }[] = [];
  const run = async (...statements: string[]): Promise<void> => {
    for (const sql of statements) await connection.executeQuery(CompiledQuery.raw(sql));
  };
  const leave = (): void => open.pop()?.endTurn();
  const nearestOpen = (level?: Level): Level => {
    if (!level) return root;
    return open.some((entry) => entry.level === level) ? level : nearestOpen(level.parent);
  };
  return {
    init: nothing,
    destroy: nothing,
    acquireConnection: () => Promise.resolve(connection),
    releaseConnection: nothing,
    async beginTransaction() {
      const parent = nearestOpen(enclosing.getStore());
      const level: Level = { parent, lastTurn: nothing() };
      // Kysely runs the callback after this method, so there is nothing here to wrap in `run`.
      enclosing.enterWith(level);
      const turn = parent.lastTurn;
      let endTurn!: () => void;
      parent.lastTurn = new Promise((resolve) => (endTurn = resolve));
      await turn;
      open.push({ level, mark: effects.length, endTurn });
      await run('savepoint nested').catch((error: unknown) => {
        leave();
        throw error;
      });
    },
    // Kysely follows a commit that fails with a rollback, which then ends the turn.
    commitTransaction: () => run('release savepoint nested').then(leave),
    rollbackTransaction() {
      effects.splice(open.at(-1)!.mark);
      return run('rollback to savepoint nested', 'release savepoint nested').finally(leave);
    },
  };
}
