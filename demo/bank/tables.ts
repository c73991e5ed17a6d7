import { type Kysely, sql } from 'jolt-forms/gateway';

export interface Account {
  id: number;
  branch_id: number;
  type: string;
  first_name: string;
  last_name: string;
  middle_initial?: string;
  ssn?: string;
  address?: string;
  phone?: string;
  cents: number;
  /** A closed account keeps its row, so that its number is never given out again. */
  closed_on?: string | null;
}

export interface Entry {
  account_id: number;
  /** Counts from 1 within the account. */
  number: number;
  day: string;
  description: string;
  cents: number;
  balance_cents: number;
}

export interface BankTables {
  bank_branches: { id: number; name: string };
  bank_accounts: Account;
  bank_entries: Entry;
}

export async function createTables(db: Kysely<BankTables>): Promise<void> {
  await sql`
    create table bank_branches (id integer primary key, name text not null)`.execute(db);
  await sql`
    create table bank_accounts (
      id integer primary key,
      branch_id integer not null references bank_branches (id),
      type text not null,
      first_name text not null,
      last_name text not null,
      middle_initial text,
      ssn text,
      address text,
      phone text,
      cents bigint not null check (cents >= 0),
      closed_on text
    )`.execute(db);
  await sql`create index bank_accounts_by_branch on bank_accounts (branch_id, id)`.execute(db);
  await sql`
    create table bank_entries (
      account_id integer not null references bank_accounts (id),
      number integer not null,
      day text not null,
      description text not null,
      cents bigint not null,
      balance_cents bigint not null,
      primary key (account_id, number)
    )`.execute(db);
}
