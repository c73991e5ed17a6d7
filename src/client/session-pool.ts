import type { ServiceDefinition } from '../model/definition.js';
import { SessionError, TransactionError } from '../model/errors.js';
import { gatewayAddresses } from '../model/gateway-address.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import { didYouMean, quote } from '../model/wording.js';
import type { CallOptions } from './base-session.js';
import { type LendingLimits, SessionLender } from './session-lender.js';
import type { SessionOptions, WaitOptions } from './session-options.js';
import { JoltSession } from './session.js';

/** Times are in milliseconds. */
export interface PoolOptions extends SessionOptions {
  /** The gateways over which the sessions are spread. */
  url: string | readonly string[];
  /** Gateways to use when none in `url` answers. */
  failoverUrl?: string | readonly string[];
  /** Lets `JoltSessionPool.named()` find the pool until it is closed. */
  name?: string;
  /** Sessions that stay logged on. One by default. */
  min?: number;
  /** The most sessions, and so the most calls and transactions at once. Ten by default. */
  max?: number;
  /** How long to wait for a free session. Ten seconds by default. */
  waitTimeout?: number;
  /** How many may wait. A thousand by default. */
  maxWaiting?: number;
  /** How long a session beyond `min` may go unused. One minute by default. */
  idleTimeout?: number;
  /** A session this old is replaced after its next use. Ten minutes by default. */
  maxAge?: number;
}

/** What a transaction's job calls services through. A pool and a session fit it too. */
export interface ServiceCaller {
  call(name: string, input?: MessageInput, options?: WaitOptions): Promise<Message>;
  request(name: string, input?: MessageInput, options?: WaitOptions): Promise<Reply>;
}

type PoolCallOptions = Omit<CallOptions, 'transaction'>;

const longestTimer = 2 ** 31 - 1;
const namedPools = new Map<string, JoltSessionPool>();

function checkRange(name: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least && value <= longestTimer) return;
  const range = `a whole number from ${least} to ${longestTimer}`;
  throw new SessionError('TPEINVAL', `${name} must be ${range}, not ${quote(String(value))}.`);
}

function limitsOf(options: PoolOptions): LendingLimits {
  const { min = 1, max = Math.max(10, min), maxWaiting = 1000 } = options;
  const { waitTimeout = 10_000, idleTimeout = 60_000, maxAge = 600_000 } = options;
  const limits = { min, max, maxWaiting, waitTimeout, idleTimeout, maxAge };
  for (const [name, value] of Object.entries(limits)) {
    checkRange(name, value, name === 'max' ? Math.max(1, min) : 0);
  }
  return limits;
}

/** Sessions under one logon, shared by the requests of a server. */
export class JoltSessionPool {
  readonly #name?: string;
  readonly #lender: SessionLender;

  /** The open pool that was made with this `name`. */
  static named(name: string): JoltSessionPool {
    const pool = namedPools.get(name);
    if (pool) return pool;
    const hint = didYouMean(name, namedPools.keys());
    throw new SessionError('TPENOENT', `There is no open pool named ${quote(name)}.${hint}`);
  }

  /** Starts logging on `min` sessions. A gateway that is down fails calls, not this. */
  constructor(options: PoolOptions) {
    const { name, url, failoverUrl } = options;
    if (name !== undefined && namedPools.has(name)) {
      throw new SessionError('TPEMATCH', `A pool named ${quote(name)} is open already.`);
    }
    const primaries = gatewayAddresses(url);
    const failovers = failoverUrl?.length ? gatewayAddresses(failoverUrl) : [];
    let made = 0;
    const newSession = (): JoltSession => {
      const first = made++ % primaries.length;
      const url = [...primaries.slice(first), ...primaries.slice(0, first), ...failovers];
      return new JoltSession({ ...options, url, idleTimeout: undefined });
    };
    const title = name === undefined ? 'The pool' : `The pool ${quote(name)}`;
    this.#lender = new SessionLender(title, limitsOf(options), newSession);
    this.#name = name;
    if (name !== undefined) namedPools.set(name, this);
  }

  /** How many sessions there are, how many of them are in use, and how many callers wait. */
  get status(): { sessions: number; busy: number; waiting: number } {
    return this.#lender.status;
  }

  /** Calls a service and gives its output. */
  async call(name: string, input?: MessageInput, options?: PoolCallOptions): Promise<Message> {
    return (await this.request(name, input, options)).output;
  }

  /** Calls a service and gives its whole reply, the application code included. */
  request(name: string, input?: MessageInput, options?: PoolCallOptions): Promise<Reply> {
    return this.#lender.lend((session) => session.request(name, input, options), options?.signal);
  }

  definition(name: string, options?: WaitOptions): Promise<ServiceDefinition> {
    return this.#lender.lend((session) => session.definition(name, options), options?.signal);
  }

  /**
   * Runs `job` on a session of its own. Its calls are committed when it returns, and rolled back
   * when it throws or outlasts `timeout`, so no session comes back with a transaction open.
   */
  async transaction<Result>(
    job: (transaction: ServiceCaller) => Promise<Result>,
    { timeout = 30_000, id }: { timeout?: number; id?: string } = {},
  ): Promise<Result> {
    checkRange('timeout', timeout, 1);
    return this.#lender.lend(async (session) => {
      const transaction = await session.beginTransaction({ timeout, id });
      const request: ServiceCaller['request'] = async (name, input, options) => {
        // By now the session may be someone else's, or logged off.
        if (!transaction.isOpen) {
          throw new TransactionError('TPEPROTO', 'The transaction has ended.');
        }
        return session.request(name, input, { ...options, transaction });
      };
      const call: ServiceCaller['call'] = async (...args) => (await request(...args)).output;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const overdue = new Promise<never>((_, reject) => {
        const message = `The transaction was rolled back: it took more than ${timeout / 1000} s.`;
        timer = setTimeout(() => reject(new TransactionError('TPEABORT', message)), timeout);
      });
      try {
        const result = await Promise.race([overdue, (async () => job({ call, request }))()]);
        await transaction.commit();
        return result;
      } finally {
        clearTimeout(timer);
        await transaction.rollback();
      }
    });
  }

  /** Refuses waiting and new work, lets running work finish, and logs every session off. */
  close(): Promise<void> {
    const name = this.#name;
    if (name !== undefined && namedPools.get(name) === this) namedPools.delete(name);
    return this.#lender.close();
  }
}
