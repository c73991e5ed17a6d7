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
    /** A hash of the definition that the configuration last gave it, if it gives one. */
    configured: string | null;
    /** A ServiceDefinition as JSON; null for a configured service that was deleted. */
    definition: string | null;
  };
  /** One row. `revision` counts the changes of the repository. */
  jolt_site: { id: string; revision: number };
  /** `live` is the revision being served; 0 for none. */
  jolt_forms: { name: string; live: number };
  jolt_form_revisions: {
    name: string;
    revision: number;
    markup: string;
    published_at: number;
    published_by: string;
  };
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

export const gatewayOwner = 'jolt-forms';

export const gatewayMigrations: Migrations<GatewayTables> = {
  1: statements(
    `create table jolt_services (
      name text primary key, configured text, definition text)`,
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
    await statements('create table jolt_site (id text primary key, revision integer not null)')(db);
    await db.insertInto('jolt_site').values({ id: randomUUID(), revision: 0 }).execute();
  },
  4: statements(
    'create table jolt_forms (name text primary key, live integer not null)',
    `create table jolt_form_revisions (
      name text not null, revision integer not null, markup text not null,
      published_at bigint not null, published_by text not null, primary key (name, revision))`,
  ),
};
