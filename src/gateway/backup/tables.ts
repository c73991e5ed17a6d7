import { type Kysely, sql } from 'kysely';

export type Db = Kysely<unknown>;
export type Row = unknown[];

/** The last number given out by a sequence, or for a table's key. Its row may be gone. */
export interface Counter {
  sequence: string | null;
  table: string | null;
  last: string;
}

/** What copying whole tables needs to know of one kind of database. */
export interface TableAccess {
  /** Each table's stored columns, by its name. */
  list(db: Db): Promise<Map<string, string[]>>;
  read(db: Db, table: string, columns: string[]): AsyncIterable<Row[]>;
  /** Empties the tables, and sets aside what would hinder filling them. Gives the way back. */
  prepare(db: Db, tables: string[]): Promise<() => Promise<void>>;
  counters(db: Db): Promise<Counter[]>;
  /** Does nothing if this database has no such counter. */
  advance(db: Db, counter: Counter): Promise<void>;
  /** Between an insert's columns and its values. */
  insertClause: string;
}

const batchRows = 2000;

export const identifiers = (names: string[]): ReturnType<typeof sql.join> =>
  sql.join(names.map((name) => sql.id(name)));

async function rowsOf<Result>(db: Db, text: string): Promise<Result[]> {
  return (await sql.raw<Result>(text).execute(db)).rows;
}

async function columnsByTable(db: Db, query: string): Promise<Map<string, string[]>> {
  const tables = new Map<string, string[]>();
  for (const { owner, name } of await rowsOf<{ owner: string; name: string }>(db, query)) {
    tables.set(owner, [...(tables.get(owner) ?? []), name]);
  }
  return tables;
}

/** Runs the `before` of each row that the query gives, and gives what runs their `after`. */
async function setAside(db: Db, query: string): Promise<() => Promise<void>> {
  const steps = await rowsOf<{ before: string | null; after: string }>(db, query);
  for (const { before } of steps) if (before) await rowsOf(db, before);
  return async () => {
    for (const { after } of steps) await rowsOf(db, after);
  };
}

async function* inBatches(
  columns: string[],
  next: (offset: number) => Promise<{ rows: unknown[] }>,
): AsyncIterable<Row[]> {
  for (let offset = 0; ; offset += batchRows) {
    const rows = (await next(offset)).rows as Record<string, unknown>[];
    yield rows.map((row) => columns.map((column) => row[column]));
    if (rows.length < batchRows) return;
  }
}

const hasAutoincrement = async (db: Db): Promise<boolean> =>
  (await rowsOf(db, "select 1 from sqlite_schema where name = 'sqlite_sequence'")).length > 0;

export const sqliteTables: TableAccess = {
  list: (db) =>
    columnsByTable(
      db,
      `select t.name as owner, c.name from pragma_table_list t, pragma_table_xinfo(t.name) c
       where t.schema = 'main' and t.type in ('table', 'virtual') and c.hidden = 0
         and t.name not like 'sqlite\\_%' escape '\\' order by t.name, c.cid`,
    ),
  read: (db, table, columns) =>
    inBatches(columns, (offset) =>
      sql`select ${identifiers(columns)} from ${sql.id(table)} limit ${batchRows} offset ${offset}`.execute(
        db,
      ),
    ),
  async prepare(db, tables) {
    const putBack = await setAside(
      db,
      `select printf('drop trigger "%w"', name) as "before", sql as "after"
       from sqlite_schema where type = 'trigger'`,
    );
    for (const table of tables) await sql`delete from ${sql.id(table)}`.execute(db);
    return putBack;
  },
  async counters(db) {
    const query = `select null as sequence, name as "table", cast(seq as text) as last
      from sqlite_sequence`;
    return (await hasAutoincrement(db)) ? rowsOf(db, query) : [];
  },
  async advance(db, { table, last }) {
    if (!table || !(await hasAutoincrement(db))) return;
    await sql`delete from sqlite_sequence where name = ${table} and seq < ${BigInt(last)}`.execute(
      db,
    );
    await sql`insert into sqlite_sequence select ${table}, ${BigInt(last)}
      where ${table} not in (select name from sqlite_sequence)`.execute(db);
  },
  insertClause: '',
};

const ownTables = `pg_class t on t.relnamespace = current_schema()::regnamespace
  and t.relkind in ('r', 'p') and not t.relispartition`;

const ownSequences = `select s.oid, s.relname as sequence, t.relname as "table", q.seqincrement as step,
    case when has_sequence_privilege(s.oid, 'select, usage') then pg_sequence_last_value(s.oid) end as last
  from pg_sequence q join pg_class s on s.oid = q.seqrelid
  left join pg_depend d on d.objid = s.oid and d.classid = 'pg_class'::regclass
    and d.refclassid = d.classid and d.deptype in ('a', 'i')
  left join pg_class t on t.oid = d.refobjid
  where s.relnamespace = current_schema()::regnamespace`;

export const postgresTables: TableAccess = {
  list: (db) =>
    columnsByTable(
      db,
      `select t.relname as owner, c.attname as name from pg_attribute c join ${ownTables}
       where c.attrelid = t.oid and c.attnum > 0 and not c.attisdropped and c.attgenerated = ''
       order by t.relname, c.attnum`,
    ),
  async *read(db, table, columns) {
    await sql`declare copying cursor for select ${identifiers(columns)} from ${sql.id(table)}`.execute(
      db,
    );
    yield* inBatches(columns, () => sql.raw(`fetch ${batchRows} from copying`).execute(db));
    await rowsOf(db, 'close copying');
  },
  async prepare(db, tables) {
    await rowsOf(db, 'set constraints all immediate');
    const putBack = await setAside(
      db,
      `select format('alter table %I drop constraint %I', t.relname, conname) as before,
         format('alter table %I add constraint %I %s', t.relname, conname, pg_get_constraintdef(c.oid)) as after
       from pg_constraint c join ${ownTables} where c.conrelid = t.oid and contype = 'f'
       union all
       select format('alter table %I disable trigger %I', t.relname, tgname),
         format('alter table %I enable trigger %I', t.relname, tgname)
       from pg_trigger g join ${ownTables} where g.tgrelid = t.oid and not tgisinternal and tgenabled = 'O'
       union all
       select null, format('select setval(%L, max(%I)) from %I having max(%2$I) > 0', counter, attname, t.relname)
       from pg_attribute c join ${ownTables} and c.attrelid = t.oid and c.attnum > 0 and not c.attisdropped,
         pg_get_serial_sequence(quote_ident(t.relname), c.attname) counter where counter is not null`,
    );
    await sql`truncate ${identifiers(tables)}`.execute(db);
    return putBack;
  },
  counters: (db) =>
    rowsOf(
      db,
      `select sequence, "table", last::text from (${ownSequences}) s where last is not null`,
    ),
  async advance(db, { sequence, table, last }) {
    // SQLite knows a counter only by its table.
    const isIt = sequence ? sql`sequence = ${sequence}` : sql`"table" = ${table}`;
    await sql`select setval(oid::regclass, ${last}::bigint) from (${sql.raw(ownSequences)}) s
      where ${isIt} and (last is null or step < 0 or last < ${last}::bigint)`.execute(db);
  },
  insertClause: 'overriding system value',
};
