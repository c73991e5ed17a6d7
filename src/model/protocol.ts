import type { ServiceDefinition } from './definition.js';
import {
  ApplicationError,
  type ErrorName,
  type FieldProblem,
  type JoltError,
  type JoltErrorOptions,
  MessageError,
  TransactionError,
} from './errors.js';
import type { Message } from './message.js';

export const socketPath = '/jolt/ws';

/** The WebSocket close code for a page whose origin is not admitted. The reason says what to do. */
export const refusedCloseCode = 4403;

export interface Reply {
  output: Message;
  /** The application code, Tuxedo's `tpurcode`. */
  code: number;
}

/** An error as it travels: the body of an HTTP failure, and the `data` of a JSON-RPC error. */
export interface Failure extends Partial<Reply> {
  error: {
    name: ErrorName;
    errno: number;
    message: string;
    fields?: FieldProblem[];
    outcomeUnknown?: true;
  };
}

export const authLevels = ['none', 'application', 'user'] as const;
export type AuthLevel = (typeof authLevels)[number];

/** What a gateway asks for at logon. */
export interface LogonNeeds {
  authLevel: AuthLevel;
  needsAppPassword: boolean;
}

export interface Credentials {
  userName?: string;
  userPassword?: string;
  appPassword?: string;
  /** From an earlier logon, or the administrator's. */
  token?: string;
}

export interface Welcome {
  userName: string;
  roles: string[];
  token?: string;
  /** Names the gateway's database. Only a gateway of the same site knows a write's id. */
  site: string;
}

/** An event, or an unsolicited message, as a subscriber gets it. */
export interface Delivery {
  eventName: string;
  output: Message;
}

/** What a gateway sends without being asked. */
export type Notification =
  | { method: 'repositoryChanged' | 'gap'; params: object }
  | { method: 'event'; params: { id: number } & Delivery }
  | { method: 'dropped'; params: { ids: number[] } & Failure };

type Nothing = Record<string, never>;

/** The JSON-RPC methods that a client may call. */
export interface Methods {
  describe: { params: Nothing; result: LogonNeeds };
  ping: { params: Nothing; result: Nothing };
  logon: { params: Credentials; result: Welcome };
  logoff: { params: Nothing; result: Nothing };
  definition: { params: { service: string }; result: ServiceDefinition };
  call: {
    params: { service: string; input: Message; id?: string; transaction?: string };
    result: Reply;
  };
  begin: { params: { id: string; seconds: number }; result: Nothing };
  commit: { params: { id: string }; result: Nothing };
  rollback: { params: { id: string }; result: Nothing };
  subscribe: {
    params: { id: number; eventName: string; filter?: string; unsolicited?: boolean };
    result: Nothing;
  };
  unsubscribe: { params: { id: number }; result: Nothing };
}

export type MethodName = keyof Methods;

export interface ResponseFrame {
  jsonrpc: '2.0';
  id: number | string | null;
  result?: unknown;
  error?: { code: number; message: string; data: Failure };
}

export function toFailure(error: JoltError): Failure {
  const { name, errno, message } = error;
  const failure: Failure = { error: { name, errno, message }, output: {} };
  if (error.outcomeUnknown) failure.error.outcomeUnknown = true;
  if (error instanceof MessageError) failure.error.fields = error.fields;
  if (error instanceof ApplicationError) {
    failure.output = error.output;
    failure.code = error.code;
  }
  return failure;
}

export type ErrorClass = new (
  name: ErrorName,
  message: string,
  options?: JoltErrorOptions,
) => JoltError;

/** `Fallback` is the class for errors of the operation that was asked for. */
export function fromFailure({ error, output, code }: Failure, Fallback: ErrorClass): JoltError {
  const { name, message, fields, outcomeUnknown } = error;
  if (name === 'TPESVCFAIL') return new ApplicationError(message, output, code);
  if (fields) return new MessageError(message, fields, name);
  const Class = name === 'TPEABORT' || name === 'TPETRAN' ? TransactionError : Fallback;
  return new Class(name, message, { outcomeUnknown });
}
