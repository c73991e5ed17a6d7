import { ApplicationError, TransactionError } from '../model/errors.js';
import type { Message } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import type { Connection } from './connection.js';
import { exchange } from './exchange.js';
import type { RpcSocket } from './rpc-socket.js';
import type { WaitOptions } from './session-options.js';

type Wait = WaitOptions & { timeout: number };

/** Calls that happen together or not at all. Get one from `session.beginTransaction()`. */
export class JoltTransaction {
  readonly #id: string;
  readonly #connection: Connection;
  readonly #timeout: number;
  readonly #onEnd: () => void;
  readonly #release: () => void;
  readonly #calls: Promise<unknown>[] = [];
  #socket?: RpcSocket;
  #isOpen = true;
  /** Also set by a call that the gateway never saw, or whose caller stopped waiting. */
  #hasFailed = false;

  /** @internal */
  constructor(connection: Connection, id: string, timeout: number, onEnd: () => void) {
    this.#id = id;
    this.#connection = connection;
    this.#timeout = timeout;
    this.#onEnd = onEnd;
    this.#release = connection.hold();
  }

  /** True until `commit()` or `rollback()`, even if the gateway has already given it up. */
  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** @internal */
  async begin(milliseconds: number): Promise<void> {
    const params = { id: this.#id, seconds: Math.round(milliseconds) / 1000 };
    const send = (socket: RpcSocket): Promise<unknown> =>
      (this.#socket = socket).request('begin', params);
    await exchange(this.#connection, { timeout: this.#timeout, send }).catch(
      async (error: unknown) => {
        await this.rollback();
        throw error;
      },
    );
  }

  /** @internal Makes a commit wait for this call, which may not even have been sent yet. */
  track<Result>(call: () => Promise<Result>): Promise<Result> {
    const result = call();
    this.#calls.push(result.catch(() => (this.#hasFailed = true)));
    return result;
  }

  /** @internal */
  async call(service: string, input: Message, wait: Wait): Promise<Reply> {
    this.#checkOpen();
    const params = { service, input, transaction: this.#id };
    const send = (socket: RpcSocket): Promise<Reply> => socket.request('call', params);
    return exchange(this.#connection, { ...wait, socket: this.#socket, send }).catch(
      (error: unknown) => {
        throw this.#socket!.closedBy && !(error instanceof ApplicationError)
          ? this.#aborted()
          : error;
      },
    );
  }

  /**
   * Ends the transaction either way. If the answer is lost, the gateway is asked what happened.
   *
   * @throws TPEABORT when nothing was changed.
   */
  async commit(): Promise<void> {
    for (const call of this.#calls) await call;
    this.#checkOpen();
    if (this.#hasFailed || this.#socket!.closedBy) {
      await this.rollback();
      throw this.#aborted();
    }
    const send = (socket: RpcSocket): Promise<unknown> =>
      socket.request('commit', { id: this.#id });
    const committing = exchange(this.#connection, { timeout: this.#timeout, isWrite: true, send });
    this.#isOpen = false;
    await committing.finally(() => this.#end());
  }

  /** Undoes its calls. It never fails, and does nothing once the transaction has ended. */
  async rollback(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    // A gateway that does not hear this rolls back when the connection goes.
    const undoing = this.#socket?.request('rollback', { id: this.#id }).catch(() => undefined);
    this.#end();
    await undoing;
  }

  #aborted(): TransactionError {
    const why = this.#socket!.closedBy ? 'its connection was lost' : 'one of its calls failed';
    return new TransactionError('TPEABORT', `The transaction was rolled back: ${why}.`);
  }

  #checkOpen(): void {
    if (!this.#isOpen) throw new TransactionError('TPEPROTO', 'The transaction has ended.');
  }

  #end(): void {
    this.#release();
    this.#onEnd();
  }
}
