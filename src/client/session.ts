import { toMessage } from '../model/codec.js';
import { TransactionError } from '../model/errors.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import { BaseSession, type CallOptions } from './base-session.js';
import { JoltRemoteService } from './remote-service.js';
import { JoltTransaction } from './transaction.js';

const misuse = (message: string): TransactionError => new TransactionError('TPEPROTO', message);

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
    const { transaction, id } = options;
    const sending = async (): Promise<Reply> => {
      // Each of these would let a call escape the transaction, or be repeated, without a word.
      if (options instanceof JoltTransaction)
        throw misuse('Pass the transaction as { transaction }.');
      if (transaction && id) throw misuse('In a transaction, give the id to beginTransaction.');
      if (transaction?.isOpen && transaction !== this.transaction)
        throw misuse('That transaction belongs to another session.');
      const definition = await this.definition(name, options);
      return this.send(definition, toMessage(definition, 'in', input), options);
    };
    return transaction ? transaction.track(sending) : sending();
  }

  /** A service with buffers to fill and read field by field, as in Jolt. */
  async service(name: string): Promise<JoltRemoteService> {
    return new JoltRemoteService(await this.definition(name), this);
  }
}
