import type { ServiceDefinition } from '../model/definition.js';
import { JoltError, ServiceError } from '../model/errors.js';
import { didYouMean, quote } from '../model/wording.js';
import type { Database } from './database/database.js';
import { type Caller, hasRole, isAdministrator } from './security/caller.js';

/** The service definitions: kept in the database, and answered from memory. */
export class Repository {
  #services = new Map<string, ServiceDefinition>();

  constructor(
    private readonly database: Database,
    private readonly openPackages: ReadonlySet<string>,
  ) {}

  /** Replaces all that the configuration defined last time, so a removed package leaves nothing. */
  async replaceConfigured(services: ServiceDefinition[]): Promise<void> {
    await this.database.write(async (db) => {
      await db.deleteFrom('jolt_services').where('source', '=', 'config').execute();
      for (const service of services) {
        const { name, package: packageName } = service;
        const holder = await db
          .selectFrom('jolt_services')
          .select('package')
          .where('name', '=', name)
          .executeTakeFirst();
        if (holder) {
          const message = `Packages ${holder.package} and ${packageName} both define ${name}.`;
          throw new JoltError('TPEMATCH', message);
        }
        const definition = JSON.stringify(service);
        const row = { name, package: packageName, source: 'config', definition };
        await db.insertInto('jolt_services').values(row).execute();
      }
    });
  }

  async reload(): Promise<void> {
    const rows = await this.database.read((db) =>
      db.selectFrom('jolt_services').selectAll().orderBy('name').execute(),
    );
    this.#services = new Map(
      rows.map(({ name, definition }) => [name, JSON.parse(definition) as ServiceDefinition]),
    );
  }

  #exists(service: ServiceDefinition, caller: Caller | undefined): boolean {
    if (!caller || isAdministrator(caller)) return true;
    return service.exported && (!caller.foreign || this.openPackages.has(service.package));
  }

  /** What the caller may use. Without one, as for a call from another service, that is all. */
  list(caller?: Caller): ServiceDefinition[] {
    return [...this.#services.values()].filter(
      (service) => this.#exists(service, caller) && (!caller || hasRole(caller, service.roles)),
    );
  }

  /** @throws TPENOENT alike for a service that is absent and for one that is hidden. */
  get(name: string, caller?: Caller): ServiceDefinition {
    const service = this.#services.get(name);
    if (service && this.#exists(service, caller)) {
      if (!caller || hasRole(caller, service.roles)) return service;
      throw new ServiceError('TPEPERM', `${name} needs the role ${service.roles!.join(' or ')}.`);
    }
    const names = this.list(caller).map((other) => other.name);
    const message = `There is no service ${quote(name)}.${didYouMean(name, names)}`;
    throw new ServiceError('TPENOENT', message);
  }
}
