/** Lends out at most `size` connections, first come first served, opening them as needed. */
export class ConnectionQueue<Connection> {
  readonly opened: Connection[] = [];
  readonly #idle: Connection[] = [];
  readonly #waiting = new Set<(connection: Connection) => void>();

  constructor(
    private readonly size: number,
    private readonly open: () => Connection,
  ) {}

  async take(signal: AbortSignal): Promise<Connection> {
    signal.throwIfAborted();
    if (this.#idle.length === 0 && this.opened.length < this.size) {
      const connection = this.open();
      this.opened.push(connection);
      return connection;
    }
    return this.#idle.pop() ?? this.#wait(signal);
  }

  give(connection: Connection): void {
    const [next] = this.#waiting;
    if (next) next(connection);
    else this.#idle.push(connection);
  }

  #wait(signal: AbortSignal): Promise<Connection> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        this.#waiting.delete(receive);
        reject(signal.reason as Error);
      };
      const receive = (connection: Connection): void => {
        this.#waiting.delete(receive);
        signal.removeEventListener('abort', giveUp);
        resolve(connection);
      };
      this.#waiting.add(receive);
      signal.addEventListener('abort', giveUp, { once: true });
    });
  }
}
