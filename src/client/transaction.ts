import { ApplicationError, type JoltError, TransactionError } from '../model/errors.js';
import type { Message } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import type { Connection } from './connection.js';
import { exchange, newId } from './exchange.js';
import type { RpcSocket } from './rpc-socket.js';
import type { WaitOptions } from './session-options.js';

type Wait = WaitOptions & { timeout: number };

/** Calls that happen together or not at all. Get one from `session.beginTransaction()`. */
export class JoltTransaction {
  readonly #id = newId();
  readonly #connection: Connection;
  readonly #timeout: number;
  readonly #onEnd: () => void;
  readonly #release: () => void;
  readonly #calls: Promise<unknown>[] = [];
  #socket?: RpcSocket;
  #isOpen = true;
  /** Set when we stopped waiting for one of its calls, whose effect nobody has then seen. */
  #isInDoubt = false;

  /** @internal */
  constructor(connection: Connection, timeout: number, onEnd: () => void) {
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
    this.#calls.push(result.catch(() => undefined));
    return result;
  }

  /** @internal */
  async call(service: string, input: Message, wait: Wait): Promise<Reply> {
    this.#checkOpen();
    const params = { service, input, transaction: this.#id };
    const send = (socket: RpcSocket): Promise<Reply> => socket.request('call', params);
    try {
      return await exchange(this.#connection, { ...wait, socket: this.#socket, send });
    } catch (error) {
      const isAnswered = error instanceof ApplicationError;
      if (!isAnswered && this.#socket!.closedBy) throw lost();
      this.#isInDoubt ||=
        !isAnswered && (!!wait.signal?.aborted || (error as JoltError).name === 'TPETIME');
      throw error;
    }
  }

  /**
   * Ends the transaction either way. If the answer is lost, the gateway is asked what happened.
   *
   * @throws TPEABORT when nothing was changed.
   */
  async commit(): Promise<void> {
    for (const call of this.#calls) await call;
    this.#checkOpen();
    if (this.#isInDoubt || this.#socket!.closedBy) {
      const error = this.#isInDoubt ? abort('one of its calls timed out or was aborted') : lost();
      await this.rollback();
      throw error;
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

  #checkOpen(): void {
    if (!this.#isOpen) throw new TransactionError('TPEPROTO', 'The transaction has ended.');
  }

  #end(): void {
    this.#release();
    this.#onEnd();
  }
}

const abort = (why: string): TransactionError =>
  new TransactionError('TPEABORT', `The transaction was rolled back: ${why}.`);

const lost = (): TransactionError => abort('its connection was lost');
