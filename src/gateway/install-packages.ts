import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Connector } from '../connectors/connector.js';
import { ModuleConnector } from '../connectors/module.js';
import { readDescriptions } from '../formats/read-file.js';
import type { ServiceDefinition } from '../model/definition.js';
import { JoltError, messageOf } from '../model/errors.js';
import { didYouMean } from '../model/wording.js';
import type { ServicePackage } from './config.js';
import type { Database } from './database/database.js';
import { type Migrations, ownerOfPackage } from './database/migrate.js';
import type { GatewayTables } from './database/schema.js';
import type { Repository } from './repository/repository.js';

async function readDefinitions({
  name,
  definitions,
}: ServicePackage): Promise<ServiceDefinition[]> {
  const file = typeof definitions === 'string' ? definitions : fileURLToPath(definitions);
  const bytes = await readFile(file).catch((cause: unknown) => {
    const message = `Cannot read the definitions of package ${name}: ${messageOf(cause)}`;
    throw new JoltError('TPEOS', message, { cause });
  });
  return (await readDescriptions(bytes, file, { package: name })).services;
}

function checkDefined(servicePackage: ServicePackage, defined: ServiceDefinition[]): void {
  const names = new Set(defined.map(({ name }) => name));
  const { handlers = {}, outside = [] } = servicePackage;
  const unknown = [...Object.keys(handlers), ...outside].find((name) => !names.has(name));
  if (unknown === undefined) return;
  const message = `Package ${servicePackage.name} names ${unknown}, but does not define it.`;
  throw new JoltError('TPEINVAL', message + didYouMean(unknown, names));
}

/**
 * Loads the configured packages' definitions, migrates their tables, and gives their back ends.
 * With no list of packages at all, the repository stays as it is.
 */
export async function installPackages(
  packages: ServicePackage[] | undefined,
  database: Database,
  repository: Repository,
): Promise<Map<string, Connector>> {
  const connectors = new Map<string, Connector>();
  const services: ServiceDefinition[][] = [];
  for (const servicePackage of packages ?? []) {
    const { handlers = {}, outside = [] } = servicePackage;
    services.push(await readDefinitions(servicePackage));
    checkDefined(servicePackage, services.at(-1)!);
    for (const [name, handler] of Object.entries(handlers)) {
      connectors.set(name, new ModuleConnector(handler, outside.includes(name)));
    }
  }
  for (const { name, migrations = {} } of packages ?? []) {
    const steps = migrations as Migrations<GatewayTables>;
    await database.migrate(ownerOfPackage(name), steps);
  }
  if (packages) await repository.configure(services.flat());
  await repository.refresh();
  return connectors;
}
