import type { ServiceDefinition } from './definition.js';
import {
  ApplicationError,
  type ErrorName,
  type FieldProblem,
  type JoltError,
  type JoltErrorOptions,
  MessageError,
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

/** The JSON-RPC methods that a client may call. */
export interface Methods {
  logon: { params: Record<string, never>; result: Record<string, never> };
  definition: { params: { service: string }; result: ServiceDefinition };
  call: { params: { service: string; input: Message }; result: Reply };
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
  return new Fallback(name, message, { outcomeUnknown });
}
