import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { packagePath } from '../gateway/package-files.js';
import { JoltError } from '../model/errors.js';
import { serveCommand } from './serve-command.js';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as {
  version: string;
};

try {
  await new Command('jolt')
    .description('Forms for back-end services.')
    .version(version)
    .addCommand(serveCommand('studio'))
    .addCommand(serveCommand('serve'))
    .parseAsync();
} catch (error) {
  if (!(error instanceof JoltError)) throw error;
  console.error(`jolt: ${error.message}`);
  process.exitCode = 1;
}
