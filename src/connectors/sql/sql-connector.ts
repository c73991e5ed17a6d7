import type { ServiceDefinition } from '../../model/definition.js';
import { ApplicationError, JoltError, MessageError, ServiceError } from '../../model/errors.js';
import type { Message } from '../../model/message.js';
import type { Reply } from '../../model/protocol.js';
import { type CallContext, type Connector, HandlerFault } from '../connector.js';
import { bind } from './binding.js';
import { refusalOf } from './refusal.js';
import { Result } from './result.js';
import type { SqlSource } from './source.js';
import { parseStatement, problemsOf } from './statement.js';

/** A fault after which the source is known to be as it was. */
export class RolledBackFault extends HandlerFault {}

function forCaller(service: ServiceDefinition, verb: string, error: unknown): Error {
  // The input has been checked by now, so a misfit is stored data, which it would quote.
  if (error instanceof JoltError && !(error instanceof MessageError)) return error;
  const refusal = refusalOf(error, verb);
  if (refusal) return new ApplicationError(refusal);
  return new RolledBackFault(service.name, { cause: error });
}

/** Runs a service's statement in a transaction of its own. */
export class SqlConnector implements Connector {
  readonly outside = true;

  /** `sourceNamed` throws a JoltError for a name that it does not know. */
  constructor(private readonly sourceNamed: (name: string) => SqlSource) {}

  async run(service: ServiceDefinition, input: Message, { signal }: CallContext): Promise<Reply> {
    const { backend } = service;
    if (backend?.kind !== 'sql') throw new TypeError(`${service.name} is not a SQL service.`);
    const source = this.sourceNamed(backend.source);
    const statement = parseStatement(backend.statement, source.dialect);
    const problems = problemsOf(service, backend, statement);
    if (problems.length > 0) {
      const cause = new Error(`The statement is wrong. ${problems.join(' ')}`);
      throw new RolledBackFault(service.name, { cause });
    }
    const query = bind(service, statement, source.dialect, input);
    const result = new Result(service, backend, statement);
    // One row too many shows that there are more.
    const limit = statement.isQuery ? result.mostRows + 1 : undefined;
    try {
      return await source.transact(service.safe ? 'read' : 'write', signal, async (run) => {
        const { columns, count } = await run({ ...query, limit, onRow: result.add });
        // Before the commit, so that a reply that cannot be given changes nothing.
        return { output: result.toOutput(columns, count), code: 0 };
      });
    } catch (error) {
      const isInDoubt = error instanceof JoltError && error.outcomeUnknown;
      if (!signal.aborted || isInDoubt) throw forCaller(service, statement.verb, error);
      throw new ServiceError('TPEABORT', `${service.name} was stopped, and changed nothing.`);
    }
  }
}
