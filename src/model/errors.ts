import type { Message } from './message.js';

/** Tuxedo's error names, in the order of their numbers from 1. */
export const tuxedoErrors = [
  'TPEABORT',
  'TPEBADDESC',
  'TPEBLOCK',
  'TPEINVAL',
  'TPELIMIT',
  'TPENOENT',
  'TPEOS',
  'TPEPERM',
  'TPEPROTO',
  'TPESVCERR',
  'TPESVCFAIL',
  'TPESYSTEM',
  'TPETIME',
  'TPETRAN',
  'TPGOTSIG',
  'TPERMERR',
  'TPEITYPE',
  'TPEOTYPE',
  'TPERELEASE',
  'TPEHAZARD',
  'TPEHEURISTIC',
  'TPEEVENT',
  'TPEMATCH',
  'TPEDIAGNOSTIC',
  'TPEMIB',
] as const;

/** Jolt's own two are numbered 100 and 101. */
export type ErrorName = (typeof tuxedoErrors)[number] | 'TPEJOLT' | 'TPEIO';

export interface FieldProblem {
  field: string;
  occurrence: number;
  /** A sentence that makes sense beside the field, without its name. */
  message: string;
}

export interface JoltErrorOptions extends ErrorOptions {
  outcomeUnknown?: boolean;
}

/** Every error of Jolt Forms. As with `DOMException`, `name` says which one it is. */
export class JoltError extends Error {
  override readonly name: ErrorName;
  readonly errno: number;
  /** True when a write may or may not have been applied. */
  readonly outcomeUnknown: boolean;

  constructor(name: ErrorName, message: string, options?: JoltErrorOptions) {
    super(message, options);
    this.name = name;
    this.errno = tuxedoErrors.indexOf(name as never) + 1 || (name === 'TPEIO' ? 101 : 100);
    this.outcomeUnknown = options?.outcomeUnknown ?? false;
  }
}

/** The gateway could not be reached, or refused the logon. */
export class SessionError extends JoltError {}

/** A call could not be carried out. */
export class ServiceError extends JoltError {}

/** A transaction could not be begun, joined or committed. */
export class TransactionError extends JoltError {}

/** A subscription was refused, or ended by the gateway. */
export class EventError extends JoltError {}

/** A message does not fit its definition. Nothing was run. */
export class MessageError extends JoltError {
  constructor(
    message: string,
    readonly fields: FieldProblem[],
    name: ErrorName = 'TPEINVAL',
  ) {
    super(name, message);
  }
}

/** The service ran and reported a failure. Its reply still arrives. */
export class ApplicationError extends JoltError {
  constructor(
    message: string,
    readonly output: Message = {},
    readonly code = 0,
  ) {
    super('TPESVCFAIL', message);
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
