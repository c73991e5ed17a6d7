import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sql } from 'kysely';
import { Database } from '../../src/gateway/database/database.js';
import { migrate } from '../../src/gateway/database/migrate.js';
import { databaseFor, isOnPostgres } from '../support/database-under-test.js';
import { scratchDirectory } from '../support/jolt-process.js';

async function openWithTable(t) {
  const data = scratchDirectory();
  const database = await Database.open({ data, database: await databaseFor(data) });
  t.after(() => database.close());
  await database.write((db) => sql`create table things (label text)`.execute(db));
  return database;
}

const onSqliteOnly = { skip: isOnPostgres && 'It is about SQLite itself.' };

const add = (db, label) => db.insertInto('things').values({ label }).execute();
const labels = async (database) =>
  (await database.read((db) => db.selectFrom('things').selectAll().execute())).map((r) => r.label);

test('values that would abort libsql are converted or refused', onSqliteOnly, async (t) => {
  const database = await openWithTable(t);
  await database.write((db) => add(db, true).then(() => add(db, 10000)));
  assert.deepEqual(await labels(database), ['1', '10000']);
  for (const value of [{}, [], NaN, 2n ** 64n, 'a\0', undefined]) {
    await assert.rejects(
      database.write((db) => sql`select ${value}`.execute(db)),
      /cannot store/,
    );
  }
});

test('readers see committed data while a write is open, and writers wait their turn', async (t) => {
  const database = await openWithTable(t);
  const work = database.begin('write');
  await add(work.db, 'first');
  const second = database.write((db) => add(db, 'second'));
  assert.deepEqual(await labels(database), []);
  await work.commit();
  await second;
  assert.deepEqual(await labels(database), ['first', 'second']);
});

test('work that has ended can change nothing, and a read can never', async (t) => {
  const database = await openWithTable(t);
  const work = database.begin('write');
  await add(work.db, 'undone');
  await work.rollback();
  await assert.rejects(add(work.db, 'late'), /has ended/);
  await assert.rejects(
    database.read((db) => add(db, 'sneaked')),
    /read-?only/,
  );
  assert.deepEqual(await labels(database), []);
});

test('migrations run once and in order, and a failed one is undone', async (t) => {
  const database = await openWithTable(t);
  const run = (steps) => database.write((db) => migrate(db, 'test', steps));
  const steps = { 2: (db) => add(db, 'two'), 1: (db) => add(db, 'one') };
  await run(steps);
  await run(steps);
  const broken = (db) => add(db, 'three').then(() => sql`nonsense`.execute(db));
  await assert.rejects(run({ ...steps, 3: broken }), /Migration 3 of test failed and was undone/);
  await assert.rejects(run({ 1: steps[1] }), /from a newer version of test/);
  assert.deepEqual(await labels(database), ['one', 'two']);
});

test('a migration that would do less than it says is refused', async (t) => {
  const database = await openWithTable(t);
  const run = (step) => database.migrate('test', { 1: step });
  await assert.rejects(
    run((db) => sql`create table a (x text); create table b (x text)`.execute(db)),
    /one SQL statement|multiple commands/,
  );
  await assert.rejects(
    run(async () => sql`create table a (x text)`),
    /never executed/,
  );
  await run((db) => sql`insert into things values ('a; b'); -- and; so`.execute(db));
});

test(
  'rebuilding a table in a migration keeps the rows that refer to it',
  onSqliteOnly,
  async (t) => {
    const database = await openWithTable(t);
    const statements =
      (...texts) =>
      async (db) => {
        for (const text of texts) await sql.raw(text).execute(db);
      };
    const steps = {
      1: statements(
        'create table a (id integer primary key)',
        'create table b (a integer references a on delete cascade)',
        'insert into a values (1)',
        'insert into b values (1)',
      ),
      2: statements(
        'create table c (id integer primary key)',
        'insert into c select id from a',
        'drop table a',
        'alter table c rename to a',
      ),
    };
    await database.migrate('test', steps);
    assert.equal((await database.read((db) => db.selectFrom('b').selectAll().execute())).length, 1);
    const orphan = statements('insert into b values (2)');
    await assert.rejects(database.migrate('test', { ...steps, 3: orphan }), /Rows of b refer to/);
    await assert.rejects(database.write(orphan), /FOREIGN KEY/);
  },
);

test('transactions side by side or nested undo only their own changes', async (t) => {
  const database = await openWithTable(t);
  await database.write((db) => {
    const attempt = (label, inside) =>
      db.transaction().execute(async (transaction) => {
        await add(transaction, label);
        await inside?.();
        if (label.startsWith('bad')) throw new Error(label);
      });
    return Promise.allSettled([
      attempt('a'),
      attempt('bad b', () => attempt('inside bad b')),
      attempt('c', () => Promise.allSettled([attempt('bad d'), attempt('e')])),
      attempt('f').then(() => attempt('g')),
    ]);
  });
  assert.deepEqual((await labels(database)).sort(), ['a', 'c', 'e', 'f', 'g']);
});
