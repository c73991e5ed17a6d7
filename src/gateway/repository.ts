import type { ServiceDefinition } from '../model/definition.js';
import { JoltError, ServiceError } from '../model/errors.js';
import { didYouMean, quote } from '../model/wording.js';
import type { Caller } from './caller.js';
import type { Database } from './database/database.js';

/** The service definitions: kept in the database, and answered from memory. */
export class Repository {
  #services = new Map<string, ServiceDefinition>();

  constructor(
    private readonly database: Database,
    private readonly openPackages: ReadonlySet<string>,
  ) {}

  /** Replaces all that the configuration defined last time, so a removed package leaves nothing. */
  async replaceConfigured(services: ServiceDefinition[]): Promise<void> {
    const rows = await this.database.write(async (db) => {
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
      return db.selectFrom('jolt_services').selectAll().orderBy('name').execute();
    });
    this.#services = new Map(
      rows.map(({ name, definition }) => [name, JSON.parse(definition) as ServiceDefinition]),
    );
  }

  #isVisible(service: ServiceDefinition, caller: Caller | undefined): boolean {
    if (!caller) return true;
    return service.exported && (!caller.foreign || this.openPackages.has(service.package));
  }

  /** Without a caller, as for a call from another service, nothing is hidden. */
  list(caller?: Caller): ServiceDefinition[] {
    return [...this.#services.values()].filter((service) => this.#isVisible(service, caller));
  }

  /** @throws TPENOENT alike for a service that is absent and for one that is hidden. */
  get(name: string, caller?: Caller): ServiceDefinition {
    const service = this.#services.get(name);
    if (service && this.#isVisible(service, caller)) return service;
    const names = this.list(caller).map((other) => other.name);
    const message = `There is no service ${quote(name)}.${didYouMean(name, names)}`;
    throw new ServiceError('TPENOENT', message);
  }
}
