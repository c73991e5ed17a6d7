import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packagePath } from '../gateway/package-files.js';
import { JoltError } from '../model/errors.js';
import { backupCommand, moveCommand, restoreCommand } from './backup-commands.js';
import { callCommand } from './call-command.js';
import { checkCommand, exportCommand, generateCommand, publishCommand } from './form-commands.js';
import { initCommand } from './init-command.js';
import { dumpCommand, loadCommand, tableCommand } from './repository-commands.js';
import { serveCommand } from './serve-command.js';
import { userCommand } from './user-command.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

try {
  await new Command('jolt')
    .description('Forms for back-end services.')
    .version(version)
    .addCommand(serveCommand('studio'))
    .addCommand(serveCommand('serve'))
    .addCommand(initCommand())
    .addCommand(loadCommand())
    .addCommand(dumpCommand())
    .addCommand(tableCommand())
    .addCommand(callCommand())
    .addCommand(generateCommand())
    .addCommand(checkCommand())
    .addCommand(exportCommand())
    .addCommand(publishCommand())
    .addCommand(userCommand())
    .addCommand(backupCommand())
    .addCommand(restoreCommand())
    .addCommand(moveCommand())
    .parseAsync();
} catch (error) {
  const isFromSystem = error instanceof Error && 'syscall' in error;
  if (!(error instanceof JoltError) && !isFromSystem) throw error;
  const detail = error.name === 'TPEIO' && error.cause instanceof Error && error.cause.message;
  console.error(`jolt: ${error.message}${detail ? ` (${detail})` : ''}`);
  process.exitCode = 1;
}
