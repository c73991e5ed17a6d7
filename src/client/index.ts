export type { ParamDefinition, ServiceDefinition } from '../model/definition.js';
export {
  ApplicationError,
  EventError,
  JoltError,
  MessageError,
  ServiceError,
  SessionError,
  TransactionError,
} from '../model/errors.js';
export type { ErrorName, FieldProblem } from '../model/errors.js';
export type { InputValue, Message, MessageInput, Value } from '../model/message.js';
export type { Credentials, Delivery, LogonNeeds } from '../model/protocol.js';
export type { CallOptions } from './base-session.js';
export { JoltMessage } from './message.js';
export { JoltRemoteService } from './remote-service.js';
export { JoltSession } from './session.js';
export type { SessionOptions } from './session-options.js';
export { JoltTransaction } from './transaction.js';
export { JoltUserEvent } from './user-event.js';
export type { SubscribeOptions } from './user-event.js';
