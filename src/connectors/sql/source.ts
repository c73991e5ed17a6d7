export type SqlDialect = 'sqlite' | 'postgres';

export interface SqlQuery {
  sql: string;
  parameters: readonly unknown[];
  /** Stops after so many rows. Only for a query that changes nothing. */
  limit?: number;
  onRow(values: unknown[]): void;
}

/** Gives the names of the columns, and how many rows were read or changed. */
export type RunQuery = (query: SqlQuery) => Promise<{ columns: string[]; count: number }>;

/** A database that SQL services run on. */
export interface SqlSource {
  readonly dialect: SqlDialect;
  /**
   * Commits when `job` succeeds, else rolls back.
   * @throws JoltError with `outcomeUnknown` when a commit went unanswered. After any other error
   * nothing has changed.
   */
  transact<Result>(
    mode: 'read' | 'write',
    signal: AbortSignal,
    job: (run: RunQuery) => Promise<Result>,
  ): Promise<Result>;
}
