import { toMessage } from '../model/codec.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import { BaseSession, type CallOptions } from './base-session.js';
import { JoltRemoteService } from './remote-service.js';

/**
 * A logon to a gateway. It logs on when first needed, restores a lost connection by itself, and
 * fires `change` when `loggedOn`, `connected` or `transaction` may have changed.
 */
export class JoltSession extends BaseSession {
  /** Calls a service and gives its output. */
  async call(name: string, input: MessageInput = {}, options?: CallOptions): Promise<Message> {
    return (await this.request(name, input, options)).output;
  }

  /** Calls a service and gives its whole reply, the application code included. */
  request(name: string, input: MessageInput = {}, options: CallOptions = {}): Promise<Reply> {
    const sending = async (): Promise<Reply> => {
      const definition = await this.definition(name, options);
      return this.send(definition, toMessage(definition, 'in', input), options);
    };
    return options.transaction ? options.transaction.track(sending) : sending();
  }

  /** A service with buffers to fill and read field by field, as in Jolt. */
  async service(name: string): Promise<JoltRemoteService> {
    return new JoltRemoteService(await this.definition(name), this);
  }
}
