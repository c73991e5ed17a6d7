import type { Kysely } from 'kysely';
import { JoltError, messageOf } from '../../model/errors.js';

/** Changes to a schema, numbered from 1. Each runs once; a released one is never edited. */
export type Migrations<Tables = unknown> = Record<number, (db: Kysely<Tables>) => Promise<unknown>>;

interface MigrationTables {
  jolt_migrations: { owner: string; number: number; applied_at: string };
}

export const ownerOfPackage = (name: string): string => `package ${name}`;

async function countApplied<Tables>(db: Kysely<Tables>, owner: string): Promise<number> {
  const ledger = (db as unknown as Kysely<MigrationTables>).selectFrom('jolt_migrations');
  return (await ledger.select('number').where('owner', '=', owner).execute()).length;
}

export async function isUpToDate<Tables>(
  db: Kysely<Tables>,
  owner: string,
  migrations: Migrations<Tables>,
): Promise<boolean> {
  return (await countApplied(db, owner)) === Object.keys(migrations).length;
}

/** Runs those of `owner`'s migrations that have not run yet, within the transaction of `db`. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  owner: string,
  migrations: Migrations<Tables>,
): Promise<void> {
  const ledger = db as unknown as Kysely<MigrationTables>;
  await ledger.schema
    .createTable('jolt_migrations')
    .ifNotExists()
    .addColumn('owner', 'text', (column) => column.notNull())
    .addColumn('number', 'integer', (column) => column.notNull())
    .addColumn('applied_at', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('jolt_migrations_key', ['owner', 'number'])
    .execute();
  const applied = await countApplied(db, owner);
  const known = Object.keys(migrations).length;
  if (applied > known) {
    const versions = `it has had ${applied} migrations, and this version knows ${known}`;
    throw new JoltError('TPERELEASE', `The data is from a newer version of ${owner}: ${versions}.`);
  }
  for (let number = applied + 1; number <= known; number++) {
    try {
      const step = migrations[number];
      if (!step) throw new Error('It is missing. Migrations are numbered 1, 2, 3 without gaps.');
      const result = (await step(db)) as { execute?: unknown } | undefined;
      if (result?.execute) throw new Error('It returned a query that it never executed.');
    } catch (cause) {
      const message = `Migration ${number} of ${owner} failed and was undone. ${messageOf(cause)}`;
      throw new JoltError('TPERMERR', message, { cause });
    }
    const row = { owner, number, applied_at: new Date().toISOString() };
    await ledger.insertInto('jolt_migrations').values(row).execute();
  }
}
