import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { Migrations } from './migrate.js';

interface Expiring {
  /** Milliseconds since 1970. */
  expires_at: number;
}

export const expiringTables = ['jolt_tokens', 'jolt_logon_failures', 'jolt_writes'] as const;

export interface GatewayTables {
  jolt_services: {
    name: string;
    package: string;
    /** `config` for a service that the configuration defines, and redefines at every start. */
    source: string;
    /** A ServiceDefinition as JSON. */
    definition: string;
  };
  jolt_site: { id: string };
  jolt_users: {
    name: string;
    password_hash: string;
    /** An array as JSON. */
    roles: string;
  };
  jolt_tokens: { hash: string; user_name: string; password_mark: string | null } & Expiring;
  jolt_logon_failures: { subject: string } & Expiring;
  jolt_writes: {
    owner: string;
    id: string;
    digest: string;
    /** JSON; null while a write to an outside system has not been answered. */
    answer: string | null;
  } & Expiring;
}

function statements(...texts: string[]): Migrations<GatewayTables>[number] {
  return async (db) => {
    for (const text of texts) await sql.raw(text).execute(db);
  };
}

export const gatewayMigrations: Migrations<GatewayTables> = {
  1: statements(
    `create table jolt_services (
      name text primary key, package text not null, source text not null, definition text not null)`,
  ),
  2: statements(
    'create table jolt_users (name text primary key, password_hash text not null, roles text not null)',
    `create table jolt_tokens (
      hash text primary key, user_name text not null, password_mark text, expires_at bigint not null)`,
    'create table jolt_logon_failures (subject text not null, expires_at bigint not null)',
    'create index jolt_logon_failures_by_subject on jolt_logon_failures (subject)',
    `create table jolt_writes (
      owner text not null, id text not null, digest text not null, answer text,
      expires_at bigint not null, primary key (owner, id))`,
    'create index jolt_writes_by_expiry on jolt_writes (expires_at)',
  ),
  async 3(db) {
    await statements('create table jolt_site (id text primary key)')(db);
    await db.insertInto('jolt_site').values({ id: randomUUID() }).execute();
  },
};
