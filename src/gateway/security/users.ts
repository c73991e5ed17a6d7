import { JoltError } from '../../model/errors.js';
import { didYouMean, quote } from '../../model/wording.js';
import type { Database } from '../database/database.js';
import { hashPassword } from './passwords.js';

export interface User {
  name: string;
  roles: string[];
}

const shortestPassword = 8;
export const longestCredential = 1024;

function checkName(what: string, name: string): void {
  if (/^[\p{L}\p{M}\d_.@+-]{1,127}$/u.test(name)) return;
  const message = `${quote(name)} is not a ${what} name: use letters, digits and _ . @ + -.`;
  throw new JoltError('TPEINVAL', message);
}

/** The accounts that may log on. */
export class Users {
  constructor(private readonly database: Database) {}

  /** With `replace`, an existing user gets this password and these roles, and is logged off. */
  async add({ name, roles }: User, password: string, replace = false): Promise<void> {
    checkName('user', name);
    for (const role of roles) checkName('role', role);
    if (password.length < shortestPassword || password.length > longestCredential) {
      const message = `A password has ${shortestPassword} to ${longestCredential} characters.`;
      throw new JoltError('TPEINVAL', message);
    }
    const row = { name, roles: JSON.stringify(roles), password_hash: await hashPassword(password) };
    await this.database.write(async (db) => {
      const removal = db.deleteFrom('jolt_users').where('name', '=', name);
      if ((await removal.executeTakeFirst()).numDeletedRows > 0 && !replace) {
        throw new JoltError('TPEMATCH', `${name} exists already. Use --replace to set them anew.`);
      }
      await db.insertInto('jolt_users').values(row).execute();
    });
  }

  async remove(name: string): Promise<void> {
    const { numDeletedRows } = await this.database.write((db) =>
      db.deleteFrom('jolt_users').where('name', '=', name).executeTakeFirst(),
    );
    if (numDeletedRows > 0) return;
    const names = (await this.list()).map((user) => user.name);
    throw new JoltError('TPENOENT', `There is no user ${quote(name)}.${didYouMean(name, names)}`);
  }

  async list(): Promise<User[]> {
    const rows = await this.database.read((db) =>
      db.selectFrom('jolt_users').select(['name', 'roles']).orderBy('name').execute(),
    );
    return rows.map(({ name, roles }) => ({ name, roles: JSON.parse(roles) as string[] }));
  }

  async find(name: string): Promise<(User & { passwordHash: string }) | undefined> {
    const row = await this.database.read((db) =>
      db.selectFrom('jolt_users').selectAll().where('name', '=', name).executeTakeFirst(),
    );
    return (
      row && { name, roles: JSON.parse(row.roles) as string[], passwordHash: row.password_hash }
    );
  }
}
