import type { DatabaseConnection, Dialect } from 'kysely';

/** `migrate` is a write in which tables may be rebuilt: foreign keys are checked at its end. */
export type WorkMode = 'read' | 'write' | 'migrate';

/** A statement whose rows are handed over one at a time, so that none need be kept. */
export interface Scan {
  sql: string;
  parameters: readonly unknown[];
  /** Stops after so many rows. Only for a query that changes nothing. */
  limit?: number;
  onRow(values: unknown[]): void;
}

export interface ScanResult {
  columns: string[];
  /** The rows that it gave or changed. */
  count: number;
}

export interface Connection extends DatabaseConnection {
  scan(scan: Scan): Promise<ScanResult>;
}

/** A connection with a transaction open on it. */
export interface Lease {
  connection: Connection;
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
