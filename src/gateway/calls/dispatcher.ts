import { randomUUID } from 'node:crypto';
import type { FastifyBaseLogger } from 'fastify';
import type { Connector } from '../connectors/connector.js';
import { toMessage } from '../model/codec.js';
import type { ServiceDefinition } from '../model/definition.js';
import { ApplicationError, ServiceError } from '../model/errors.js';
import type { Message } from '../model/message.js';
import type { Reply } from '../model/protocol.js';
import type { Caller } from './caller.js';
import type { Database } from './database/database.js';
import type { Work } from './database/work.js';
import type { Repository } from './repository.js';

/** Runs calls, each in a database transaction of its own, whichever route they came by. */
export class Dispatcher {
  constructor(
    private readonly repository: Repository,
    private readonly connectors: ReadonlyMap<string, Connector>,
    private readonly database: Database,
    private readonly log: FastifyBaseLogger,
  ) {}

  async call(caller: Caller, name: string, data: unknown): Promise<Reply> {
    const service = this.repository.get(name, caller);
    const input = toMessage(service, 'in', data);
    const connector = this.#connectorOf(service);
    const work = this.database.begin(service.safe ? 'read' : 'write');
    try {
      const reply = await this.#run(connector, service, input, work);
      await work.commit();
      return reply;
    } catch (error) {
      await work.rollback();
      if (error instanceof ApplicationError) throw error;
      const requestId = randomUUID();
      this.log.error({ requestId, service: name, err: error }, 'service broke');
      const message = `${name} broke. The gateway's log has the cause under request ${requestId}.`;
      throw new ServiceError('TPESVCERR', message);
    }
  }

  #connectorOf({ name }: ServiceDefinition): Connector {
    const connector = this.connectors.get(name);
    if (connector) return connector;
    const advice = "Add a handler for it to its package in the gateway's configuration.";
    throw new ServiceError('TPENOENT', `${name} is defined, but nothing runs it. ${advice}`);
  }

  #run(
    connector: Connector,
    service: ServiceDefinition,
    input: Message,
    work: Work,
  ): Promise<Reply> {
    return connector.run(service, input, {
      get db() {
        return work.db;
      },
      call: async (name, data = {}) => {
        const inner = this.repository.get(name);
        const checked = toMessage(inner, 'in', data);
        return (await this.#run(this.#connectorOf(inner), inner, checked, work)).output;
      },
    });
  }
}
