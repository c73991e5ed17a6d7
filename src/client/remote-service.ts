import type { ServiceDefinition } from '../model/definition.js';
import { ApplicationError } from '../model/errors.js';
import type { Reply } from '../model/protocol.js';
import type { CallOptions } from './base-session.js';
import { JoltMessage } from './message.js';
import type { JoltSession } from './session.js';

/** A service with its two buffers. Get one from `session.service(name)`. */
export class JoltRemoteService {
  /** Keeps its values from call to call, until `clear()`. */
  readonly input: JoltMessage;
  #output!: JoltMessage;
  #applicationCode = 0;
  #latestCall = 0;

  constructor(
    readonly definition: ServiceDefinition,
    private readonly session: JoltSession,
  ) {
    this.input = new JoltMessage(definition, 'in');
    this.#keep();
  }

  /** The reply to the latest call, also if the service reported a failure. */
  get output(): JoltMessage {
    return this.#output;
  }

  /** The code of that reply, Tuxedo's `tpurcode`. */
  get applicationCode(): number {
    return this.#applicationCode;
  }

  /** Sends `input` as it is now. Calls may overlap: each resolves to its own reply. */
  async call(options?: CallOptions): Promise<JoltMessage> {
    const thisCall = ++this.#latestCall;
    let reply: Reply | undefined;
    try {
      reply = await this.session.request(this.definition.name, this.input.toJSON(), options);
      return new JoltMessage(this.definition, 'out', reply.output);
    } catch (error) {
      if (error instanceof ApplicationError) reply = error;
      throw error;
    } finally {
      if (thisCall === this.#latestCall) this.#keep(reply);
    }
  }

  /** Empties both buffers. */
  clear(): void {
    this.#latestCall++;
    this.input.clear();
    this.#keep();
  }

  #keep(reply?: Reply): void {
    this.#output = new JoltMessage(this.definition, 'out', reply?.output);
    this.#applicationCode = reply?.code ?? 0;
  }
}
