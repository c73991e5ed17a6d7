import { toMessage } from '../model/codec.js';
import type { ServiceDefinition } from '../model/definition.js';
import { SessionError } from '../model/errors.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import { gatewayAddress } from '../model/gateway-address.js';
import { JoltRemoteService } from './remote-service.js';
import { RpcSocket } from './rpc-socket.js';

export interface SessionOptions {
  /** The gateway's address. In a page it defaults to the page's origin. */
  url?: string;
}

/** A connection to a gateway. It logs on when first needed, and fires `change` with its state. */
export class JoltSession extends EventTarget {
  #socket?: RpcSocket;
  #opening?: Promise<RpcSocket>;
  #loggedOn = false;
  readonly #definitions = new Map<string, ServiceDefinition>();

  constructor(private readonly options: SessionOptions = {}) {
    super();
  }

  get loggedOn(): boolean {
    return this.#loggedOn;
  }

  get connected(): boolean {
    return this.#loggedOn;
  }

  async logon(): Promise<void> {
    await this.#connect();
  }

  logoff(): Promise<void> {
    this.#socket?.close(new SessionError('TPEPROTO', 'The session was logged off.'));
    return Promise.resolve();
  }

  async definition(name: string): Promise<ServiceDefinition> {
    const socket = await this.#connect();
    const definition =
      this.#definitions.get(name) ?? (await socket.request('definition', { service: name }));
    this.#definitions.set(name, definition);
    return definition;
  }

  /** Calls a service and gives its output. */
  async call(name: string, input: MessageInput = {}): Promise<Message> {
    return (await this.request(name, input)).output;
  }

  /** Calls a service and gives its whole reply, the application code included. */
  async request(name: string, input: MessageInput = {}): Promise<Reply> {
    const checked = toMessage(await this.definition(name), 'in', input);
    return (await this.#connect()).request('call', { service: name, input: checked });
  }

  /** A service with buffers to fill and read field by field, as in Jolt. */
  async service(name: string): Promise<JoltRemoteService> {
    return new JoltRemoteService(await this.definition(name), this);
  }

  #connect(): Promise<RpcSocket> {
    if (this.#opening) return this.#opening;
    const socket = (this.#socket = new RpcSocket(gatewayAddress(this.options.url), () => {
      this.#socket = this.#opening = undefined;
      this.#definitions.clear();
      this.#setLoggedOn(false);
    }));
    return (this.#opening = socket.request('logon', {}).then(() => {
      this.#setLoggedOn(true);
      return socket;
    }));
  }

  #setLoggedOn(loggedOn: boolean): void {
    if (loggedOn === this.#loggedOn) return;
    this.#loggedOn = loggedOn;
    this.dispatchEvent(new Event('change'));
  }
}
