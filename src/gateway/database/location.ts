import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { JoltError } from '../../model/errors.js';
import type { Limits } from '../limits.js';
import type { Engine } from './engine.js';
import { SharedEngine } from './shared-engine.js';
import { SqliteEngine } from './sqlite-engine.js';

/** Where a gateway keeps its data. */
export interface Location {
  /** The directory of the SQLite database. It is created if need be. */
  data?: string;
  /** A `postgres://` address, in place of `data`. Gateways with the same one act as one. */
  database?: string;
}

export const sqliteFile = (data: string): string => join(data, 'jolt.db');

/** For messages, and so without the password. */
export function nameOfLocation({ data = '', database }: Location): string {
  if (!database) return sqliteFile(data);
  return URL.canParse(database)
    ? new URL(database).host + new URL(database).pathname
    : 'PostgreSQL';
}

export function engineAt({ data, database }: Location, limits: Limits): Engine {
  if (database) return new SharedEngine(database, limits);
  if (!data) throw new JoltError('TPEINVAL', 'A gateway needs "data" or "database".');
  mkdirSync(data, { recursive: true, mode: 0o700 });
  return new SqliteEngine(sqliteFile(data));
}
