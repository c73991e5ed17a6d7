/** What one gateway takes on. Each can be set under `limits` in the configuration. */
export const defaultLimits = {
  /** Unanswered requests on one connection. */
  callsInFlight: 1000,
  /** Subscriptions on one connection. */
  subscriptions: 256,
  /** Transactions open on the gateway at once. */
  openTransactions: 100,
  /** Connections to PostgreSQL for each of reads, writes and open transactions. */
  databaseConnections: 10,
  /** How long one call may take, its wait for the database included. */
  callSeconds: 60,
  /** The longest timeout that a transaction may ask for. */
  transactionSeconds: 300,
  /** One event's message, as JSON. */
  eventBytes: 1024 * 1024,
  /** Events waiting for one connection, beyond which its subscriptions are dropped. */
  eventBacklogBytes: 8 * 1024 * 1024,
  /** How long the answer to a write is kept for a retry. */
  writeIdSeconds: 24 * 60 * 60,
  /** How long a logon lasts. */
  logonSeconds: 12 * 60 * 60,
  /** How long a failed logon counts against its address and its user. */
  lockoutSeconds: 5 * 60,
  /** How often connections are checked. One that misses a check is closed. */
  heartbeatSeconds: 30,
  /** How long work under way may take to finish when the gateway stops. */
  drainSeconds: 10,
};

export type Limits = typeof defaultLimits;
