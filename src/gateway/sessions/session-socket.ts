import type { WebSocket } from 'ws';
import { JoltError } from '../../model/errors.js';
import { publicError } from '../calls/public-error.js';
import type { Tenant } from '../drain.js';
import type { GatewayParts } from '../gateway-parts.js';
import type { Peer } from '../security/authenticator.js';
import { answerFrame } from './json-rpc.js';
import { Session } from './session.js';

const goingAway = 1001;
/** A client that lets this much go unread is not read from either, until it catches up. */
const mostUnsentBytes = 16 * 1024 * 1024;
/** What keeps a connection alive or frees the gateway is never refused for being one too many. */
const unlimitedMethods = ['ping', 'commit', 'rollback', 'logoff', 'unsubscribe'];

/** Carries a session over its WebSocket: frames, heartbeats, back pressure and closing. */
export class SessionSocket implements Tenant {
  readonly #session: Session;
  #inFlight = 0;
  #wasHeard = true;
  #beats = 0;

  constructor(
    private readonly socket: WebSocket,
    peer: Peer,
    private readonly parts: GatewayParts,
  ) {
    const { drain, limits, repository } = parts;
    const announceChange = (): void => {
      if (this.#session.isLoggedOn)
        socket.send('{"jsonrpc":"2.0","method":"repositoryChanged","params":{}}');
    };
    repository.listeners.add(announceChange);
    this.#session = new Session(socket, peer, parts, () => this.drain());
    const heartbeat = setInterval(() => void this.#beat(), limits.heartbeatSeconds * 1000);
    drain.tenants.add(this);
    socket.on('message', (data: Buffer) => void this.#receive(data.toString()));
    socket.on('pong', () => (this.#wasHeard = true));
    socket.on('close', () => {
      clearInterval(heartbeat);
      repository.listeners.delete(announceChange);
      void this.#session.end('its connection was lost').then(() => drain.tenants.delete(this));
    });
  }

  get #isBusy(): boolean {
    return this.#inFlight > 0 || this.#session.inTransaction;
  }

  drain(): void {
    if (!this.parts.drain.isDraining || this.#isBusy) return;
    this.socket.close(goingAway, 'The gateway is stopping.');
  }

  evict(): Promise<void> {
    this.socket.terminate();
    return this.#session.end('the gateway stopped');
  }

  async #beat(): Promise<void> {
    const neverLoggedOn = ++this.#beats > 1 && !this.#session.isLoggedOn && !this.#isBusy;
    if (!this.#wasHeard || neverLoggedOn) return this.socket.terminate();
    this.#wasHeard = false;
    this.socket.ping();
    // A database that is briefly down is no reason to throw everyone out.
    if (await this.#session.isStillValid().catch(() => true)) return;
    this.socket.close(goingAway, 'The logon has ended.');
    await this.#session.end('the logon has ended');
  }

  readonly #admit = (method: string): void => {
    const most = this.parts.limits.callsInFlight;
    if (this.#inFlight <= most || unlimitedMethods.includes(method)) return;
    throw new JoltError('TPELIMIT', `A session may have ${most} requests in flight at most.`);
  };

  async #receive(text: string): Promise<void> {
    const { socket, parts } = this;
    this.#wasHeard = true;
    // Unanswered, a request is sent again once the client has found another gateway.
    if (parts.drain.isDraining && !this.#session.inTransaction) return;
    this.#inFlight++;
    const response = await answerFrame(text, this.#session.methods, this.#admit, (thrown) =>
      publicError(thrown, parts.log),
    );
    this.#inFlight--;
    if (response) {
      socket.send(JSON.stringify(response), () => {
        if (socket.isPaused && socket.bufferedAmount <= mostUnsentBytes) socket.resume();
      });
      if (socket.bufferedAmount > mostUnsentBytes) socket.pause();
    }
    this.drain();
  }
}
