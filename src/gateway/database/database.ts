import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Kysely } from 'kysely';
import { JoltError, messageOf } from '../../model/errors.js';
import type { Engine, WorkMode } from './engine.js';
import { migrate } from './migrate.js';
import { gatewayMigrations, type GatewayTables } from './schema.js';
import { SqliteEngine } from './sqlite-engine.js';
import { Work } from './work.js';

type Job<Result> = (db: Kysely<GatewayTables>) => Promise<Result>;

export class Database {
  private constructor(private readonly engine: Engine) {}

  /** Opens or creates the database in `directory`, with the gateway's own tables up to date. */
  static async open(directory: string): Promise<Database> {
    const file = join(directory, 'jolt.db');
    const database = new Database(new SqliteEngine(file));
    try {
      mkdirSync(directory, { recursive: true, mode: 0o700 });
      await database.write((db) => migrate(db, 'jolt-forms', gatewayMigrations));
      return database;
    } catch (cause) {
      await database.close();
      const message = `Cannot open the database ${file}: ${messageOf(cause)}`;
      throw new JoltError('TPERMERR', message, { cause });
    }
  }

  begin(mode: WorkMode): Work {
    return new Work(this.engine, mode);
  }

  read<Result>(job: Job<Result>): Promise<Result> {
    return this.#run('read', job);
  }

  write<Result>(job: Job<Result>): Promise<Result> {
    return this.#run('write', job);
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

  close(): Promise<void> {
    return this.engine.close();
  }
}
