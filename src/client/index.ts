export type { ParamDefinition, ServiceDefinition } from '../model/definition.js';
export {
  ApplicationError,
  JoltError,
  MessageError,
  ServiceError,
  SessionError,
} from '../model/errors.js';
export type { ErrorName, FieldProblem } from '../model/errors.js';
export type { InputValue, Message, MessageInput, Value } from '../model/message.js';
export { JoltMessage } from './message.js';
export { JoltRemoteService } from './remote-service.js';
export { JoltSession } from './session.js';
export type { SessionOptions } from './session.js';
