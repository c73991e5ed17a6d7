import { Command } from 'commander';
import { Database } from '../gateway/database/database.js';
import { nameOfLocation } from '../gateway/database/location.js';
import { Users } from '../gateway/security/users.js';
import { JoltError } from '../model/errors.js';
import { askSecret } from './ask-secret.js';
import { collect, locationOf, type ProjectFlags, withDataFlags } from './project-flags.js';

async function withUsers<Result>(
  flags: ProjectFlags,
  job: (users: Users) => Promise<Result>,
): Promise<Result> {
  const database = await Database.open(locationOf(flags));
  try {
    return await job(new Users(database));
  } finally {
    await database.close();
  }
}

async function add(
  name: string,
  flags: ProjectFlags & { role?: string[]; replace?: boolean },
): Promise<void> {
  const password = await askSecret(`Password for ${name}: `);
  if (process.stdin.isTTY && password !== (await askSecret('The same again: '))) {
    throw new JoltError('TPEINVAL', 'The two passwords differ. Nothing was changed.');
  }
  const roles = [...new Set(flags.role?.flatMap((list) => list.split(',').map((r) => r.trim())))];
  await withUsers(flags, (users) => users.add({ name, roles }, password, flags.replace));
  console.log(`Saved ${name} in ${nameOfLocation(locationOf(flags))}.`);
}

async function remove(name: string, flags: ProjectFlags): Promise<void> {
  await withUsers(flags, (users) => users.remove(name));
  console.log(`Removed ${name}.`);
}

async function list(flags: ProjectFlags): Promise<void> {
  const all = await withUsers(flags, (users) => users.list());
  if (all.length === 0)
    console.error(`There are no users in ${nameOfLocation(locationOf(flags))}.`);
  for (const { name, roles } of all) console.log(`${name}\t${roles.join(',')}`);
}

export function userCommand(): Command {
  const user = new Command('user').description('manage accounts and their roles');
  withDataFlags(user.command('add <name>'))
    .description('add a user; the password is asked for, or read from standard input')
    .option('--role <role>', 'give this role; admin makes an administrator', collect)
    .option('--replace', "set an existing user's password and roles anew")
    .action(add);
  withDataFlags(user.command('remove <name>')).description('remove a user').action(remove);
  withDataFlags(user.command('list')).description('list users and their roles').action(list);
  return user;
}
