import { createHash } from 'node:crypto';
import pg from 'pg';

const server = process.env.JOLT_TEST_POSTGRES;

export const isOnPostgres = !!server;

/** In the run on PostgreSQL, the database that stands for this data directory. */
export async function databaseFor(data) {
  if (!server) return undefined;
  const name = `test_${createHash('sha256').update(data).digest('hex').slice(0, 20)}`;
  const client = new pg.Client(server);
  await client.connect();
  const { rowCount } = await client.query('select from pg_database where datname = $1', [name]);
  if (rowCount === 0) await client.query(`create database ${name}`);
  await client.end();
  return new URL(name, server).href;
}
