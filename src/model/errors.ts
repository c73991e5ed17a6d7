import type { Message } from './message.js';

/** Tuxedo's error names and numbers, and Jolt's own two. */
export const errorNumbers = {
  TPEABORT: 1,
  TPEBADDESC: 2,
  TPEBLOCK: 3,
  TPEINVAL: 4,
  TPELIMIT: 5,
  TPENOENT: 6,
  TPEOS: 7,
  TPEPERM: 8,
  TPEPROTO: 9,
  TPESVCERR: 10,
  TPESVCFAIL: 11,
  TPESYSTEM: 12,
  TPETIME: 13,
  TPETRAN: 14,
  TPGOTSIG: 15,
  TPERMERR: 16,
  TPEITYPE: 17,
  TPEOTYPE: 18,
  TPERELEASE: 19,
  TPEHAZARD: 20,
  TPEHEURISTIC: 21,
  TPEEVENT: 22,
  TPEMATCH: 23,
  TPEDIAGNOSTIC: 24,
  TPEMIB: 25,
  TPEJOLT: 100,
  TPEIO: 101,
} as const;

export type ErrorName = keyof typeof errorNumbers;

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
    this.errno = errorNumbers[name];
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
