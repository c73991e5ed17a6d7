import { existsSync } from 'node:fs';
import { sql } from 'kysely';
import { JoltError, messageOf } from '../../model/errors.js';
import type { ServicePackage } from '../config.js';
import { engineAt, type Location, nameOfLocation, sqliteFile } from '../database/location.js';
import { migrate, type Migrations, ownerOfPackage } from '../database/migrate.js';
import { gatewayMigrations, gatewayOwner } from '../database/schema.js';
import { Setback } from '../database/setback.js';
import { Work } from '../database/work.js';
import { defaultLimits } from '../limits.js';
import {
  type Counter,
  type Db,
  identifiers,
  postgresTables,
  type Row,
  sqliteTables,
  type TableAccess,
} from './tables.js';

/** A database's content is the count of each owner's migrations, batches of rows, and counters. */
export type Piece =
  | { migrations: Record<string, number> }
  | { table: string; columns: string[]; rows: Row[] }
  | { counters: Counter[] };

const mostParameters = 30_000;

const accessTo = ({ database }: Location): TableAccess =>
  database ? postgresTables : sqliteTables;

/** All tables as of one moment. It changes nothing, and gateways may go on running. */
export async function* readContent(location: Location): AsyncGenerator<Piece> {
  const absent = new JoltError(
    'TPENOENT',
    `There is no gateway's data in ${nameOfLocation(location)}.`,
  );
  if (!location.database && !existsSync(sqliteFile(location.data!))) throw absent;
  const [engine, access] = [engineAt(location, defaultLimits), accessTo(location)];
  const work = new Work(engine, 'read');
  try {
    const tables = await access.list(work.db);
    if (!tables.has('jolt_migrations')) throw absent;
    const { rows: counts } = await sql<{ owner: string; count: number }>`
      select owner, count(*) as count from jolt_migrations group by owner`.execute(work.db);
    yield { migrations: Object.fromEntries(counts.map(({ owner, count }) => [owner, count])) };
    for (const [table, columns] of tables) {
      for await (const rows of access.read(work.db, table, columns)) yield { table, columns, rows };
    }
    yield { counters: await access.counters(work.db) };
  } catch (error) {
    if (!(error instanceof Setback)) throw error;
    const message = `Cannot read ${nameOfLocation(location)}. ${messageOf(error.cause)}`;
    throw new JoltError('TPERMERR', message, { cause: error });
  } finally {
    await work.rollback();
    await engine.close();
  }
}

/** Makes the tables as they were at the source. A gateway applies later migrations when it starts. */
async function createTables(
  db: Db,
  counts: Record<string, number>,
  packages: ServicePackage[],
): Promise<void> {
  const known = new Map<string, Migrations>([
    [gatewayOwner, gatewayMigrations as Migrations],
    ...packages.map(({ name, migrations = {} }) => [ownerOfPackage(name), migrations] as const),
  ]);
  for (const [owner, count] of Object.entries(counts)) {
    const steps = known.get(owner);
    if (!steps)
      throw new Error(`The data has tables of ${owner}, which is not in the configuration.`);
    if (count > Object.keys(steps).length)
      throw new Error(`The data is from a newer version of ${owner}.`);
  }
  for (const [owner, steps] of known) {
    const applied = Object.entries(steps).slice(0, counts[owner] ?? 0);
    await migrate(db, owner, Object.fromEntries(applied));
  }
}

async function insert(
  db: Db,
  { insertClause }: TableAccess,
  table: string,
  columns: string[],
  rows: Row[],
): Promise<void> {
  const step = Math.floor(mostParameters / columns.length);
  for (let start = 0; start < rows.length; start += step) {
    const values = rows.slice(start, start + step).map((row) => sql`(${sql.join(row)})`);
    await sql`insert into ${sql.id(table)} (${identifiers(columns)}) ${sql.raw(insertClause)}
      values ${sql.join(values)}`
      .execute(db)
      .catch((cause: unknown) => {
        throw new Error(`Table ${table}: ${messageOf(cause)}.`, { cause });
      });
  }
}

/** Fills an empty database, in one transaction. Gives the number of rows. */
export async function writeContent(
  location: Location,
  content: AsyncIterable<Piece>,
  packages: ServicePackage[],
): Promise<number> {
  const [engine, access] = [engineAt(location, defaultLimits), accessTo(location)];
  const work = new Work(engine, 'migrate');
  const { db } = work;
  try {
    if ((await access.list(db)).size > 0)
      throw new Error('It has tables already, and must be empty.');
    let [count, finish] = [0, (): Promise<void> => Promise.resolve()];
    let counters: Counter[] = [];
    for await (const piece of content) {
      if ('migrations' in piece) {
        await createTables(db, piece.migrations, packages);
        finish = await access.prepare(db, [...(await access.list(db)).keys()]);
      } else if ('counters' in piece) {
        counters = piece.counters;
      } else {
        await insert(db, access, piece.table, piece.columns, piece.rows);
        count += piece.rows.length;
      }
    }
    await finish();
    for (const counter of counters) await access.advance(db, counter);
    await work.commit();
    return count;
  } catch (cause) {
    const name = nameOfLocation(location);
    if (cause instanceof JoltError && cause.outcomeUnknown) {
      const message = `${cause.message} Run this again: if ${name} has tables, it has all the data.`;
      throw new JoltError('TPEHAZARD', message, { cause, outcomeUnknown: true });
    }
    const message = `Nothing was written to ${name}. ${messageOf(cause)}`;
    throw new JoltError('TPERMERR', message, { cause });
  } finally {
    await work.rollback();
    await engine.close();
  }
}
