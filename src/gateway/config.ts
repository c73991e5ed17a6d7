import type { Handler } from '../connectors/module.js';
import type { Message } from '../model/message.js';
import type { Migrations } from './database/migrate.js';

/** Services that belong together: their definitions, their code and their tables. */
export interface ServicePackage<Tables = unknown> {
  name: string;
  /** A bulk-load file. A path is relative to the configuration file. */
  definitions: string | URL;
  /** The code of each service, by its name. */
  handlers?: Record<string, Handler<Message, Tables>>;
  migrations?: Migrations<Tables>;
  /** Lets pages of any origin use this package. For demos and public data only. */
  anyOrigin?: boolean;
}

export interface GatewayConfig {
  packages?: ServicePackage[];
  /** Origins of pages that may use the gateway, besides its own. `null` admits files on disk. */
  allowOrigins?: string[];
  /** Host names under which the gateway answers, besides `localhost` and IP addresses. */
  allowHosts?: string[];
}

/** Gives `jolt.config.ts` its types. */
export function defineConfig(config: GatewayConfig): GatewayConfig {
  return config;
}

/** Gives a package's handlers and migrations a `db` that knows its tables. */
export function definePackage<Tables>(servicePackage: ServicePackage<Tables>): ServicePackage {
  return servicePackage as unknown as ServicePackage;
}
