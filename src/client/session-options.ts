import type { Credentials } from '../model/protocol.js';

/** Times are in milliseconds. */
export interface SessionOptions extends Credentials {
  /**
   * The gateway's address; in a page, the page's origin by default. Of several, in an array or
   * with commas or spaces between, the first that answers is used.
   */
  url?: string | readonly string[];
  /** How long to wait for a reply. Two minutes by default. */
  timeout?: number;
  /** How long to wait for one address to accept a logon. Ten seconds by default. */
  connectTimeout?: number;
  /**
   * Jolt's reconnect mode: the connection is dropped after this long without a request, and
   * returns with the next. By default it is retained.
   */
  idleTimeout?: number;
  /** How often to check that a silent gateway is still there. Fifteen seconds by default. */
  heartbeat?: number;
}

export interface WaitOptions {
  /** In milliseconds, in place of the session's. */
  timeout?: number;
  /** Stops the waiting. A write that has been sent may still happen. */
  signal?: AbortSignal;
}
