import type { WebSocket } from 'ws';
import { EventError } from '../../model/errors.js';
import { type Notification, toFailure } from '../../model/protocol.js';
import type { Broker, Interest, Subscriber } from '../events/broker.js';
import type { Limits } from '../limits.js';
import type { Caller } from '../security/caller.js';

/** One session's subscriptions, and the events that are waiting for its socket. */
export class Subscriptions implements Subscriber {
  readonly #endings = new Map<number, () => void>();
  #backlogBytes = 0;

  constructor(
    readonly sessionId: string,
    readonly caller: Caller,
    private readonly socket: WebSocket,
    private readonly broker: Broker,
    private readonly limits: Limits,
  ) {}

  /** An id that is in use is taken over, so a client may safely send a subscription twice. */
  add(id: number, interest: Interest): void {
    this.remove(id);
    const most = this.limits.subscriptions;
    if (this.#endings.size >= most) {
      throw new EventError('TPELIMIT', `A session may have ${most} subscriptions at most.`);
    }
    this.#endings.set(id, this.broker.subscribe(this, id, interest));
  }

  remove(id: number): void {
    this.#endings.get(id)?.();
    this.#endings.delete(id);
  }

  clear(): void {
    for (const id of this.#endings.keys()) this.remove(id);
  }

  deliver(id: number, json: string): void {
    if (this.#backlogBytes > this.limits.eventBacklogBytes) return this.#drop();
    const frame = `{"jsonrpc":"2.0","method":"event","params":{"id":${id},${json.slice(1)}}`;
    const bytes = Buffer.byteLength(frame);
    // Only what the socket could not pass on at once is a backlog.
    const buffered = this.socket.bufferedAmount;
    let counted = 0;
    this.socket.send(frame, () => (this.#backlogBytes -= counted));
    counted = this.socket.bufferedAmount > buffered ? bytes : 0;
    this.#backlogBytes += counted;
  }

  reportGap(): void {
    this.socket.send('{"jsonrpc":"2.0","method":"gap","params":{}}');
  }

  #drop(): void {
    const message = 'The subscription was ended, because its events were not read fast enough.';
    const params = {
      ids: [...this.#endings.keys()],
      ...toFailure(new EventError('TPELIMIT', message)),
    };
    const notification: Notification = { method: 'dropped', params };
    this.clear();
    this.socket.send(JSON.stringify({ jsonrpc: '2.0', ...notification }));
  }
}
