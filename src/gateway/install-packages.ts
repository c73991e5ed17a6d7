import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { Connector } from '../connectors/connector.js';
import { ModuleConnector } from '../connectors/module.js';
import { parseBulk } from '../formats/bulk.js';
import { decodeText } from '../formats/decode-text.js';
import type { ServiceDefinition } from '../model/definition.js';
import { JoltError, messageOf } from '../model/errors.js';
import { didYouMean } from '../model/wording.js';
import type { ServicePackage } from './config.js';
import type { Database } from './database/database.js';
import { migrate, type Migrations } from './database/migrate.js';
import type { GatewayTables } from './database/schema.js';
import type { Repository } from './repository.js';

async function readDefinitions({
  name,
  definitions,
}: ServicePackage): Promise<ServiceDefinition[]> {
  const file = typeof definitions === 'string' ? definitions : fileURLToPath(definitions);
  const bytes = await readFile(file).catch((cause: unknown) => {
    const message = `Cannot read the definitions of package ${name}: ${messageOf(cause)}`;
    throw new JoltError('TPEOS', message, { cause });
  });
  return parseBulk(decodeText(bytes, file), file, name);
}

/** Loads the configured packages' definitions, migrates their tables, and gives their back ends. */
export async function installPackages(
  packages: ServicePackage[],
  database: Database,
  repository: Repository,
): Promise<Map<string, Connector>> {
  const connectors = new Map<string, Connector>();
  const services: ServiceDefinition[] = [];
  for (const servicePackage of packages) {
    const defined = await readDefinitions(servicePackage);
    const names = new Set(defined.map(({ name }) => name));
    for (const [name, handler] of Object.entries(servicePackage.handlers ?? {})) {
      if (!names.has(name)) {
        const message = `Package ${servicePackage.name} has a handler for ${name} but no definition.`;
        throw new JoltError('TPEINVAL', message + didYouMean(name, names));
      }
      connectors.set(name, new ModuleConnector(handler));
    }
    services.push(...defined);
  }
  await repository.replaceConfigured(services);
  for (const { name, migrations = {} } of packages) {
    const steps = migrations as Migrations<GatewayTables>;
    await database.write((db) => migrate(db, `package ${name}`, steps));
  }
  return connectors;
}
