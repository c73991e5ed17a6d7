import type { FastifyBaseLogger } from 'fastify';
import { HandlerFault } from '../../connectors/connector.js';
import { RolledBackFault } from '../../connectors/sql/sql-connector.js';
import { toMessage } from '../../model/codec.js';
import type { ServiceDefinition } from '../../model/definition.js';
import { ApplicationError, JoltError, ServiceError } from '../../model/errors.js';
import type { Message } from '../../model/message.js';
import { type Reply, toFailure } from '../../model/protocol.js';
import type { Database } from '../database/database.js';
import type { WorkMode } from '../database/engine.js';
import {
  CommitInDoubt,
  DatabaseUnreachable,
  despiteSetbacks,
  outageMs,
  Setback,
} from '../database/setback.js';
import type { Limits } from '../limits.js';
import type { Metrics } from '../metrics.js';
import type { Repository } from '../repository/repository.js';
import type { Caller } from '../security/caller.js';
import type { Backends } from './backends.js';
import { CallScope, cannotJoin, type Errand, type Target } from './call-scope.js';
import { logFault } from './fault-log.js';
import type { Transaction } from './transaction.js';
import { Unit } from './unit.js';
import { type Answer, replay, WriteRecord } from './write-ledger.js';

export interface CallRequest {
  caller: Caller;
  service: string;
  input: unknown;
  /** Makes a write happen once, however often it is sent. */
  id?: string;
  sessionId?: string;
  transaction?: Transaction;
}

export interface DispatcherParts {
  repository: Repository;
  backends: Backends;
  database: Database;
  metrics: Metrics;
  limits: Limits;
  log: FastifyBaseLogger;
}

type Job<Result = Reply> = (unit: Unit) => Promise<Result>;

/** Runs calls, whichever route they came by: checked, atomic, in time, and once. */
export class Dispatcher {
  /** Writes to outside systems that are under way here, for a retry to wait on. */
  readonly #outsideWrites = new Map<string, Promise<Reply>>();

  constructor(private readonly parts: DispatcherParts) {}

  async call(request: CallRequest): Promise<Reply> {
    const { repository, metrics, log } = this.parts;
    const service = repository.get(request.service, request.caller);
    const started = performance.now();
    let outcome = 'ok';
    try {
      return await this.#route(request, this.#targetOf(service));
    } catch (error) {
      outcome = error instanceof JoltError ? error.name : 'TPESYSTEM';
      throw error;
    } finally {
      const milliseconds = performance.now() - started;
      metrics.countCall(service, outcome, milliseconds);
      log.debug({ service: service.name, outcome, milliseconds }, 'call');
    }
  }

  #targetOf(service: ServiceDefinition): Target {
    return { service, connector: this.parts.backends.connectorOf(service) };
  }

  #route(request: CallRequest, target: Target): Promise<Reply> {
    const { caller, id, transaction } = request;
    const { service, connector } = target;
    const input = toMessage(service, 'in', request.input);
    const job: Job = (unit) => this.#run(request, unit, target, input);
    if (transaction) {
      return transaction.run(service.name, (unit) => {
        if (connector.outside) throw cannotJoin(service);
        return this.#inTime(target, job(unit));
      });
    }
    if (service.safe) return this.#alone('read', target, job);
    if (id === undefined) return this.#alone('write', target, job);
    const record = new WriteRecord(
      caller,
      id,
      [service.name, input],
      this.parts.limits.writeIdSeconds,
    );
    const write = connector.outside
      ? this.#atMostOnce(record, target, job)
      : this.#once(record, target, job);
    return write.catch((error: unknown) => {
      throw error instanceof Setback ? unsettled(error) : error;
    });
  }

  async #run(request: CallRequest, unit: Unit, target: Target, input: Message): Promise<Reply> {
    const { repository, limits, log } = this.parts;
    const errand: Errand = {
      caller: request.caller,
      sessionId: request.sessionId,
      eventBytes: limits.eventBytes,
      find: (name) => this.#targetOf(repository.get(name)),
    };
    unit.hasActedOutside ||= writesOutside(target);
    try {
      const reply = await CallScope.run(new CallScope(errand, unit, target), input);
      if (unit.doom && writesOutside(target))
        throw new HandlerFault('', { cause: new Error(unit.doom) });
      return reply;
    } catch (error) {
      if (unit.setback && !writesOutside(target)) throw unit.setback;
      // A handler that trips over its own rollback has already been answered for.
      if (!(error instanceof HandlerFault) || unit.signal.aborted) throw error;
      const { name } = target.service;
      const requestId = logFault(log, error.cause, { service: name, input });
      const message = `${name} broke. The gateway's log has the cause under request ${requestId}.`;
      const outcomeUnknown = writesOutside(target) && !(error instanceof RolledBackFault);
      throw new ServiceError('TPESVCERR', message, { outcomeUnknown });
    }
  }

  #inTime<Result>(target: Target, work: Promise<Result>, leftMs?: number): Promise<Result> {
    const { callSeconds } = this.parts.limits;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => {
          const message = `${target.service.name} did not finish within ${callSeconds} s.`;
          reject(new ServiceError('TPETIME', message, { outcomeUnknown: writesOutside(target) }));
        },
        Math.max(0, leftMs ?? callSeconds * 1000),
      ).unref();
      work.finally(() => clearTimeout(timer)).then(resolve, reject);
    });
  }

  /** In a database transaction of its own, and again if the database undoes that. */
  #alone<Result>(
    mode: WorkMode,
    target: Target,
    job: Job<Result>,
    isOnceOnly = false,
  ): Promise<Result> {
    const { database, limits } = this.parts;
    const deadline = performance.now() + limits.callSeconds * 1000;
    const patience = { conflictMs: limits.callSeconds * 1000, outageMs, isOnceOnly };
    return despiteSetbacks(patience, async () => {
      const unit = new Unit(database, mode);
      let isCommitting = false;
      try {
        const result = await this.#inTime(target, job(unit), deadline - performance.now());
        isCommitting = true;
        await unit.commit();
        return result;
      } catch (error) {
        await unit.rollback();
        // What an outside system has done stands, and must not be done again.
        const isLost =
          error instanceof Setback || (isCommitting && !(error instanceof CommitInDoubt));
        throw unit.hasActedOutside && isLost ? undoneInPart(target) : error;
      }
    });
  }

  /** The id is committed with the effect, so there is both or neither. */
  async #once(record: WriteRecord, target: Target, job: Job): Promise<Reply> {
    const attempt: Job<Answer> = async (unit) => {
      const earlier = await record.claim(unit.db);
      if (earlier) return earlier;
      const reply = await job(unit);
      await record.settle(unit.db, reply);
      return reply;
    };
    const answer = await this.#alone('write', target, attempt, true).catch(
      async (error: unknown) => {
        if (!(error instanceof ApplicationError)) throw error;
        // A refusal is an answer too: a copy of the request that arrives later must not succeed.
        const refusal = toFailure(error);
        return (
          (await this.#alone('write', target, ({ db }) => record.claim(db, refusal), true)) ??
          refusal
        );
      },
    );
    return replay(answer);
  }

  /** An outside effect cannot be committed with its id, so the id goes first and alone. */
  #atMostOnce(record: WriteRecord, target: Target, job: Job): Promise<Reply> {
    const { database } = this.parts;
    const send = async (): Promise<Reply> => {
      const earlier = await this.#alone('write', target, ({ db }) => record.claim(db));
      if (earlier) return replay(earlier);
      const answer = await this.#alone('write', target, job).catch((error: unknown) => {
        if (error instanceof JoltError && !error.outcomeUnknown) return toFailure(error);
        throw error;
      });
      await database.writeSoon((db) => record.settle(db, answer));
      return replay(answer);
    };
    const key = JSON.stringify([record.owner, record.id, record.digest]);
    const write =
      this.#outsideWrites.get(key) ?? send().finally(() => this.#outsideWrites.delete(key));
    this.#outsideWrites.set(key, write);
    return write;
  }
}

function writesOutside({ service, connector }: Target): boolean {
  return connector.outside && !service.safe;
}

/**
 * Clients take TPEABORT to mean that a write never happened. A setback shows that of this copy
 * alone: another with the same id may have been committed.
 */
function unsettled({ kind }: Setback): JoltError {
  const advice = 'This try changed nothing. Send it again with the same id.';
  return kind === 'outage'
    ? new DatabaseUnreachable(advice)
    : new ServiceError('TPETIME', `Other work kept using the same data. ${advice}`);
}

function undoneInPart({ service }: Target): ServiceError {
  const message = `${service.name} ran on its outside system, but the database did not keep its changes.`;
  return new ServiceError('TPEHAZARD', message, { outcomeUnknown: true });
}
