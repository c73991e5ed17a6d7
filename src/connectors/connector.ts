import type { Kysely } from 'kysely';
import type { ServiceDefinition } from '../model/definition.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';

/** What the gateway gives a back end for the length of one call. */
export interface CallContext<Tables = unknown> {
  /** The call's transaction: committed if the call succeeds, else rolled back. */
  readonly db: Kysely<Tables>;
  /** Calls another service, exported or not, in the same transaction, and gives its output. */
  readonly call: (service: string, input?: MessageInput) => Promise<Message>;
}

/** A back end: given a definition and checked input, it produces a reply that fits the definition. */
export interface Connector {
  run(service: ServiceDefinition, input: Message, context: CallContext): Promise<Reply>;
}
