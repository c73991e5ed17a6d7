import { EventError, type JoltError } from '../model/errors.js';
import { fromFailure, type Notification } from '../model/protocol.js';
import type { Connection } from './connection.js';
import { exchange } from './exchange.js';
import type { RpcSocket } from './rpc-socket.js';
import { JoltUserEvent, type SubscribeOptions } from './user-event.js';

interface Entry extends SubscribeOptions {
  /** The socket on which the gateway knows it. */
  socket?: RpcSocket;
  isConfirmed?: boolean;
}

/** A listener that throws is its author's problem, and must not break the connection. */
const tell = (listener: () => void): void => queueMicrotask(listener);

/** A session's subscriptions, which outlive its sockets. */
export class SubscriptionList {
  readonly #entries = new Map<number, Entry>();
  #lastId = 0;

  async add(
    connection: Connection,
    timeout: number,
    options: SubscribeOptions,
  ): Promise<JoltUserEvent> {
    const id = ++this.#lastId;
    const entry: Entry = { ...options };
    this.#entries.set(id, entry);
    try {
      await exchange(connection, { timeout, send: (socket) => this.#send(id, entry, socket) });
    } catch (error) {
      void this.#remove(id);
      throw error;
    }
    entry.isConfirmed = true;
    return new JoltUserEvent(
      () => this.#entries.has(id),
      () => this.#remove(id),
    );
  }

  #send(id: number, entry: Entry, socket: RpcSocket): Promise<unknown> {
    const { eventName = '.*', filter, unsolicited } = entry;
    return (entry.socket = socket).request('subscribe', { id, eventName, filter, unsolicited });
  }

  async #remove(id: number): Promise<void> {
    const socket = this.#entries.get(id)?.socket;
    this.#entries.delete(id);
    await socket?.request('unsubscribe', { id }).catch(() => undefined);
  }

  /** Gives how many there were. */
  async clear(): Promise<number> {
    return (await Promise.all([...this.#entries.keys()].map((id) => this.#remove(id)))).length;
  }

  restore(socket: RpcSocket): void {
    for (const [id, entry] of this.#entries) {
      if (!entry.isConfirmed) continue;
      this.#send(id, entry, socket).then(
        () => tell(() => this.#entries.has(id) && entry.onGap?.()),
        (error: JoltError) => socket.closedBy ?? this.fail(error, [id]),
      );
    }
  }

  fail(error: JoltError, ids = [...this.#entries.keys()]): void {
    for (const id of ids) {
      const entry = this.#entries.get(id);
      this.#entries.delete(id);
      if (entry?.isConfirmed) tell(() => entry.onError?.(error));
    }
  }

  receive({ method, params }: Notification): void {
    if (method === 'dropped') this.fail(fromFailure(params, EventError), params.ids);
    if (method === 'gap') this.#entries.forEach((entry) => tell(() => entry.onGap?.()));
    if (method !== 'event') return;
    const { id, ...delivery } = params;
    const entry = this.#entries.get(id);
    if (entry) tell(() => entry.onEvent(delivery));
  }
}
