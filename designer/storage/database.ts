import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { ServiceDefinition } from '../../src/model/definition.js';

export interface CachedRepository {
  services: ServiceDefinition[];
  etag: string;
  /** When the gateway last confirmed it, in milliseconds. */
  checkedAt: number;
}

export interface Draft {
  id: string;
  title: string;
  markup: string;
  /** Goes up with each save, by which a tab sees that another has saved since. */
  revision: number;
  savedAt: number;
}

interface Stores extends DBSchema {
  /** By the gateway's address and the user's name, or `direct` for services that need no gateway. */
  repositories: { key: string; value: CachedRepository };
  drafts: { key: string; value: Draft };
}

let opening: Promise<IDBPDatabase<Stores>> | undefined;

export async function openDatabase(): Promise<IDBPDatabase<Stores>> {
  const forget = (): void => (opening = undefined);
  try {
    return await (opening ??= openDB<Stores>('jolt-designer', 1, {
      upgrade(db) {
        db.createObjectStore('repositories');
        db.createObjectStore('drafts', { keyPath: 'id' });
      },
      // A newer designer in another tab cannot upgrade the database until this one lets go.
      blocking: () => void opening?.then((db) => db.close()).then(forget),
      terminated: forget,
    }));
  } catch (error) {
    forget();
    if ((error as Error).name !== 'VersionError') throw error;
    const message =
      'The forms in this browser were stored by a newer Jolt Forms, and are left as they are.';
    throw new Error(message, { cause: error });
  }
}
