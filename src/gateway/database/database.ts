import { setTimeout as sleep } from 'node:timers/promises';
import type { Kysely } from 'kysely';
import { JoltError, messageOf } from '../../model/errors.js';
import { defaultLimits, type Limits } from '../limits.js';
import type { ChannelListener, Engine, WorkMode } from './engine.js';
import { engineAt, type Location, nameOfLocation } from './location.js';
import { migrate, type Migrations, isUpToDate } from './migrate.js';
import { expiringTables, gatewayMigrations, gatewayOwner, type GatewayTables } from './schema.js';
import { DatabaseUnreachable, despiteSetbacks, Setback } from './setback.js';
import { Work } from './work.js';

type Job<Result> = (db: Kysely<GatewayTables>) => Promise<Result>;

const patienceMs = 200;
const sweepEveryMs = 60_000;
const reportOutageEveryMs = 10_000;

export class Database {
  /** Hears why the database cannot be reached, now and then for as long as that lasts. */
  onOutage?: (reason: string) => void;
  #outageReported = -Infinity;
  readonly #background = new Set<Promise<unknown>>();
  #sweeper?: NodeJS.Timeout;
  #listener?: ChannelListener;

  private constructor(
    private readonly engine: Engine,
    private readonly limits: Limits,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Opens or creates the database, with the gateway's own tables up to date. */
  static async open(
    location: Location,
    limits = defaultLimits,
    onBackgroundError: (error: unknown) => void = console.error,
  ): Promise<Database> {
    let database: Database | undefined;
    try {
      database = new Database(engineAt(location, limits), limits, onBackgroundError);
      await database.migrate(gatewayOwner, gatewayMigrations);
      return database;
    } catch (cause) {
      await database?.close();
      const message = `Cannot open the database ${nameOfLocation(location)}: ${messageOf(cause)}`;
      throw new JoltError('TPERMERR', message, { cause });
    }
  }

  async migrate(owner: string, migrations: Migrations<GatewayTables>): Promise<void> {
    // Looking first spares a running gateway's writer, and a check of every foreign key.
    if (await this.read((db) => isUpToDate(db, owner, migrations)).catch(() => false)) return;
    await this.#run('migrate', (db) => migrate(db, owner, migrations));
  }

  begin(mode: WorkMode): Work {
    return new Work(this.engine, mode, this.#reportOutage);
  }

  readonly #reportOutage = ({ kind, cause }: Setback): void => {
    const now = performance.now();
    if (kind !== 'outage' || now - this.#outageReported < reportOutageEveryMs) return;
    this.#outageReported = now;
    this.onOutage?.(messageOf(cause));
  };

  read<Result>(job: Job<Result>): Promise<Result> {
    return this.#run('read', job).catch((error: unknown) => {
      throw error instanceof Setback && error.kind === 'outage' ? new DatabaseUnreachable() : error;
    });
  }

  /** `job` may run more than once, and only its last run counts. */
  write<Result>(job: Job<Result>, outageMs = 0): Promise<Result> {
    const patience = { conflictMs: this.limits.callSeconds * 1000, outageMs };
    return despiteSetbacks(patience, () => this.#run('write', job));
  }

  listen(listener: ChannelListener): Promise<void> {
    this.#listener = listener;
    return this.engine.channel?.listen(listener) ?? Promise.resolve();
  }

  /**
   * Tells every gateway's listener, if the transaction of `db` commits. Await the result once it
   * has, and this gateway's listener has had the message.
   */
  async announce(db: Kysely<GatewayTables>, message: string): Promise<() => Promise<void> | void> {
    const { channel } = this.engine;
    return channel
      ? channel.send(db as Kysely<unknown>, message)
      : () => this.#listener?.received(message);
  }

  /**
   * For bookkeeping. It is waited for only briefly and then goes on in the background, since on
   * SQLite a client's open transaction holds the only writer.
   */
  writeSoon(job: Job<unknown>, onSettled?: () => void): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, patienceMs);
      const writing: Promise<unknown> = this.write(job)
        .catch(this.onError)
        .finally(() => {
          clearTimeout(timer);
          this.#background.delete(writing);
          onSettled?.();
          resolve();
        });
      this.#background.add(writing);
    });
  }

  /** Deletes expired rows, now and every minute. */
  startSweeping(): void {
    const sweep = (): void =>
      void this.writeSoon(async (db) => {
        for (const table of expiringTables) {
          await db.deleteFrom(table).where('expires_at', '<=', Date.now()).execute();
        }
      });
    sweep();
    this.#sweeper = setInterval(sweep, sweepEveryMs);
  }

  async #run<Result>(mode: WorkMode, job: Job<Result>): Promise<Result> {
    const work = this.begin(mode);
    try {
      const result = await job(work.db as Kysely<GatewayTables>);
      await work.commit();
      return result;
    } finally {
      await work.rollback();
    }
  }

  async close(): Promise<void> {
    clearInterval(this.#sweeper);
    await Promise.race([Promise.all(this.#background), sleep(1000, undefined, { ref: false })]);
    await this.engine.close();
  }
}
