import type { DatabaseConnection, Dialect } from 'kysely';

/** `migrate` is a write in which tables may be rebuilt: foreign keys are checked at its end. */
export type WorkMode = 'read' | 'write' | 'migrate';

/** A connection with a transaction open on it. */
export interface Lease {
  connection: DatabaseConnection;
  /** Ends the transaction and gives the connection back, also when it throws. */
  end(outcome: 'commit' | 'rollback'): Promise<void>;
}

/** What the gateway needs from one kind of database. */
export interface Engine {
  dialect: Omit<Dialect, 'createDriver'>;
  /** Waits its turn, until `signal` aborts. */
  begin(mode: WorkMode, signal: AbortSignal): Promise<Lease>;
  close(): Promise<void>;
}
