import type { Kysely } from 'kysely';
import type { ServiceDefinition } from '../model/definition.js';
import type { Message, MessageInput } from '../model/message.js';
import type { Reply } from '../model/protocol.js';

export interface ServiceUser {
  /** Empty for a guest who gave none. Trust it only when `authenticated`. */
  readonly name: string;
  readonly roles: readonly string[];
  /** True when the name was proved by its password. */
  readonly authenticated: boolean;
}

/** Whom a broadcast is for. With neither, it is for everyone. */
export interface Audience {
  user?: string;
  role?: string;
}

/** What the gateway gives a back end for the length of one call. */
export interface CallContext<Tables = unknown> {
  /** The call's transaction: committed if the call succeeds, else rolled back. */
  readonly db: Kysely<Tables>;
  readonly user: ServiceUser;
  /** Aborts when the call has timed out or been rolled back. */
  readonly signal: AbortSignal;
  /** Calls another service, exported or not, in the same transaction, and gives its output. */
  readonly call: (service: string, input?: MessageInput) => Promise<Message>;
  /** Posts an event to its subscribers, when and if the transaction commits. */
  readonly post: (eventName: string, message?: MessageInput) => void;
  /** As `post`, but an unsolicited message to the session that is calling. */
  readonly notify: (eventName: string, message?: MessageInput) => void;
  /** As `post`, but an unsolicited message to every session of an audience. */
  readonly broadcast: (eventName: string, message?: MessageInput, to?: Audience) => void;
}

/** A back end: given a definition and checked input, it produces a reply that fits the definition. */
export interface Connector {
  /** True when it acts on another system, out of reach of the gateway's transactions. */
  readonly outside: boolean;
  /** @throws JoltError for the caller to see, or HandlerFault. */
  run(service: ServiceDefinition, input: Message, context: CallContext): Promise<Reply>;
}

/** A bug in a service. Its `cause` is for the log, never for the caller. */
export class HandlerFault extends Error {}
