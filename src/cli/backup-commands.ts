import { Command } from 'commander';
import { readBackup, writeBackup } from '../gateway/backup/backup-file.js';
import { readContent, writeContent } from '../gateway/backup/copy.js';
import { nameOfLocation } from '../gateway/database/location.js';
import { JoltError } from '../model/errors.js';
import {
  dataDirectory,
  locationOf,
  type ProjectFlags,
  readConfig,
  withDataFlags,
  withProjectFlags,
} from './project-flags.js';

export function backupCommand(): Command {
  return withDataFlags(new Command('backup'))
    .description('write the whole database to a new file; gateways may go on running')
    .argument('<file>')
    .action(async (file: string, flags: ProjectFlags) => {
      const rows = await writeBackup(file, readContent(locationOf(flags)));
      console.log(`Wrote ${rows} rows of ${nameOfLocation(locationOf(flags))} to ${file}.`);
    });
}

export function restoreCommand(): Command {
  return withProjectFlags(new Command('restore'))
    .description('fill an empty database from a backup')
    .argument('<file>')
    .action(async (file: string, flags: ProjectFlags) => {
      const { packages = [] } = await readConfig(flags);
      const rows = await writeContent(locationOf(flags), readBackup(file), packages);
      console.log(`Restored ${rows} rows to ${nameOfLocation(locationOf(flags))}.`);
    });
}

export function moveCommand(): Command {
  return withProjectFlags(new Command('move'))
    .description('copy the SQLite database of --data into the empty PostgreSQL one of --database')
    .action(async (flags: ProjectFlags) => {
      const [from, to] = [{ data: dataDirectory(flags) }, { database: flags.database }];
      if (!to.database) throw new JoltError('TPEINVAL', 'Say where to, with --database.');
      const { packages = [] } = await readConfig(flags);
      const rows = await writeContent(to, readContent(from), packages);
      console.log(
        `Copied ${rows} rows to ${nameOfLocation(to)}. ${nameOfLocation(from)} is left as it was.`,
      );
    });
}
