import type { ServiceDefinition } from '../model/definition.js';
import { SessionError, TransactionError } from '../model/errors.js';
import type { Message } from '../model/message.js';
import type { Credentials, LogonNeeds, Reply } from '../model/protocol.js';
import { Connection } from './connection.js';
import { exchange, newId } from './exchange.js';
import type { RpcSocket } from './rpc-socket.js';
import type { SessionOptions, WaitOptions } from './session-options.js';
import { SubscriptionList } from './subscription-list.js';
import { JoltTransaction } from './transaction.js';
import type { JoltUserEvent, SubscribeOptions } from './user-event.js';

export interface CallOptions extends WaitOptions {
  /** Makes the call part of this transaction. Without it, a call stands alone. */
  transaction?: JoltTransaction;
  /** A write's id, for trying again later without doing it twice. By default each gets its own. */
  id?: string;
}

/** All of a session but its message classes, which the elements do without to stay small. */
export class BaseSession extends EventTarget {
  readonly #options: SessionOptions;
  readonly #timeout: number;
  readonly #definitions = new Map<string, ServiceDefinition>();
  readonly #subscriptions = new SubscriptionList();
  #current?: Connection;
  #transaction?: JoltTransaction;

  constructor(options: SessionOptions = {}) {
    super();
    this.#options = options;
    this.#timeout = options.timeout || 120_000;
  }

  /** True from logon to logoff, also while the connection is being restored. */
  get loggedOn(): boolean {
    return !!this.#current?.welcome;
  }

  get connected(): boolean {
    return !!this.#current?.socket;
  }

  /** Who is logged on. */
  get user(): { name: string; roles: string[] } | undefined {
    const welcome = this.#current?.welcome;
    return welcome && { name: welcome.userName, roles: welcome.roles };
  }

  /** The transaction that has been begun, and not yet committed or rolled back. */
  get transaction(): JoltTransaction | undefined {
    return this.#transaction;
  }

  get #connection(): Connection {
    return this.#current && !this.#current.endedBy ? this.#current : this.#connect(this.#options);
  }

  #connect(credentials: Credentials): Connection {
    const connection: Connection = new Connection(this.#options, credentials, {
      opened: (socket) => {
        this.#subscriptions.restore(socket);
        this.#changed();
      },
      closed: () => {
        this.#definitions.clear();
        if (connection.endedBy) this.#subscriptions.fail(connection.endedBy);
        this.#changed();
      },
      notified: (notification) =>
        notification.method === 'repositoryChanged'
          ? this.#definitions.clear()
          : this.#subscriptions.receive(notification),
    });
    return (this.#current = connection);
  }

  #changed(): void {
    this.dispatchEvent(new Event('change'));
  }

  /** What the gateway asks for at logon. It needs none itself. */
  async logonNeeds(): Promise<LogonNeeds> {
    const [socket, needs] = await this.#connection.dial('describe', {});
    socket.close(new SessionError('TPEIO', 'Done.'));
    return needs;
  }

  /** Logs on now. Given credentials, it replaces any present logon, and forgets them at logoff. */
  async logon(credentials?: Credentials): Promise<void> {
    if (credentials) void this.logoff();
    await (credentials ? this.#connect(credentials) : this.#connection).open();
  }

  /** Rolls back any transaction, ends all subscriptions and closes the connection. */
  async logoff(): Promise<void> {
    void this.#transaction?.rollback();
    void this.#subscriptions.clear();
    await this.#current?.end(new SessionError('TPEPROTO', 'The session was logged off.'));
  }

  async definition(name: string, wait?: WaitOptions): Promise<ServiceDefinition> {
    const send = (socket: RpcSocket): Promise<ServiceDefinition> =>
      socket.request('definition', { service: name });
    const definition =
      this.#definitions.get(name) ??
      (await exchange(this.#connection, { ...this.#waiting(wait), send }));
    this.#definitions.set(name, definition);
    return definition;
  }

  #waiting({ timeout, signal }: WaitOptions = {}): WaitOptions & {
    timeout: number;
  } {
    return { timeout: timeout || this.#timeout, signal };
  }

  /** @internal Sends input that has been checked already. */
  async send(
    definition: ServiceDefinition,
    input: Message,
    options: CallOptions = {},
  ): Promise<Reply> {
    const { name: service, safe } = definition;
    const { transaction, id = newId() } = options;
    const wait = this.#waiting(options);
    if (transaction) return transaction.call(service, input, wait);
    // A read has an id too, in case the service has become a write since we saw its definition.
    const send = (socket: RpcSocket): Promise<Reply> =>
      socket.request('call', { service, input, id });
    return exchange(this.#connection, { ...wait, isWrite: !safe, send });
  }

  /**
   * A session has one transaction at a time. The gateway rolls it back if it is not committed
   * within `timeout` milliseconds; 0 asks for the longest allowed. One with the `id` of an
   * earlier commit changes nothing, and its commit gets the earlier answer.
   */
  async beginTransaction({ timeout = 30_000, id = newId() } = {}): Promise<JoltTransaction> {
    if (this.#transaction?.isOpen) {
      throw new TransactionError('TPEPROTO', 'This session has a transaction open already.');
    }
    const transaction = new JoltTransaction(this.#connection, id, this.#timeout, () => {
      if (this.#transaction === transaction) this.#transaction = undefined;
      this.#changed();
    });
    this.#transaction = transaction;
    await transaction.begin(timeout);
    this.#changed();
    return transaction;
  }

  /** Resolves once the gateway has the subscription. It is restored after every reconnection. */
  subscribe(options: SubscribeOptions): Promise<JoltUserEvent> {
    return this.#subscriptions.add(this.#connection, this.#timeout, options);
  }

  /** Gives how many subscriptions there were. */
  unsubscribeAll(): Promise<number> {
    return this.#subscriptions.clear();
  }
}
