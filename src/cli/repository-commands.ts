import { Command, Option } from 'commander';
import { dump, dumpFormats } from '../formats/dump.js';
import { readDescriptions } from '../formats/read-file.js';
import { withBackend } from '../model/backend-setting.js';
import type { RepositoryListing } from '../model/definition.js';
import { type LoadReport, planLoad } from '../model/repository-changes.js';
import { type GatewayFlags, listServices, withGatewayFlags, withRoutes } from './reach-gateway.js';
import { readInput } from './read-input.js';

interface LoadFlags extends GatewayFlags {
  package?: string;
  backend?: string;
  check?: boolean;
  json?: boolean;
}

function printNotes(file: string, notes: LoadReport['notes']): void {
  for (const { line, message } of notes)
    console.error(`${file}${line ? `:${line}` : ''}: note: ${message}`);
}

function printReport(file: string, report: Omit<LoadReport, 'revision'>, isCheck: boolean): void {
  const kinds = ['added', 'changed', 'removed'] as const;
  for (const kind of kinds)
    for (const name of report[kind]) console.log(`${kind.padEnd(8)} ${name}`);
  for (const { name, holder } of report.skipped)
    console.log(`skipped  ${name}: package ${holder} has that name`);
  const totals = [...kinds, 'unchanged', 'skipped'] as const;
  const counts = totals.map((kind) => `${report[kind].length} ${kind}`).join(', ');
  const what = `${file} (${report.format}) into ${report.packages.join(', ')}`;
  console.log(
    isCheck ? `Nothing was loaded. ${what} would give: ${counts}.` : `Loaded ${what}: ${counts}.`,
  );
}

/** With no repository named, a check reads the file alone. */
async function checkFile(file: string, flags: LoadFlags): Promise<void> {
  const { format, notes, mode, ...loaded } = await readDescriptions(readInput(file), file, flags);
  const services = withBackend(loaded.services, flags.backend);
  printNotes(file, notes);
  if (flags.json) return void process.stdout.write((await dump(services, 'json')).text);
  const packages = [...new Set(services.map((service) => service.package))];
  printReport(file, { ...planLoad(new Map(), services, mode)[1], format, packages, notes }, true);
}

async function load(file: string, flags: LoadFlags): Promise<void> {
  const { check = false, json, backend } = flags;
  if (check && (json || !(flags.url ?? flags.data ?? flags.demo ?? flags.config)))
    return checkFile(file, flags);
  const request = { file, bytes: readInput(file), package: flags.package, backend, check };
  const report = await withRoutes(flags, (routes) => routes.load(request));
  printNotes(file, report.notes);
  if (json) console.log(JSON.stringify(report, null, 2));
  else printReport(file, report, check);
}

export function loadCommand(): Command {
  return withGatewayFlags(new Command('load'))
    .description(
      'load service descriptions: bulk, metadata, jrepository, field table, view, OpenAPI or JSON',
    )
    .argument('<file>')
    .option('-p, --package <name>', 'the package to load into')
    .option('--backend <address>', 'where the services run: URL, salt=URL or endurox=URL')
    .option('-n, --check', 'only check the file, and say what loading it would change')
    .option('--json', 'print JSON: with -n the definitions, else what changed')
    .action(load);
}

export function dumpCommand(): Command {
  return withGatewayFlags(new Command('dump'))
    .description('print the repository, or TypeScript types for it')
    .addOption(new Option('--format <format>').choices(dumpFormats).default('json'))
    .option('-p, --package <name>', 'only this package')
    .action(
      async (flags: GatewayFlags & { format: (typeof dumpFormats)[number]; package?: string }) => {
        const services = await listServices(flags, flags.package);
        const { text, losses } = await dump(services, flags.format);
        process.stdout.write(text);
        for (const loss of losses) console.error(`note: ${loss}`);
      },
    );
}

export function tableCommand(): Command {
  return withGatewayFlags(new Command('table'))
    .description('add search, get, insert, update and delete services for a table, unexported')
    .argument('<source>', 'a name under "sources" in the configuration')
    .argument('<table>')
    .option('-p, --package <name>', 'the package to add them to')
    .action((source: string, table: string, flags: GatewayFlags & { package?: string }) =>
      withRoutes(flags, async (routes) => {
        const { services } = await routes.get<RepositoryListing>('sources', source, table);
        const changes = services.map((service) => ({
          after: { ...service, package: flags.package ?? service.package },
        }));
        await routes.post('repository/changes', changes);
        for (const { name } of services) console.log(`added    ${name}`);
        console.log('They are unexported: try them, and export them, in the repository editor.');
      }),
    );
}
