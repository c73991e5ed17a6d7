import type { HttpSettings } from '../connectors/http/connector.js';
import type { Handler } from '../connectors/module.js';
import type { Message } from '../model/message.js';
import type { AuthLevel } from '../model/protocol.js';
import type { Migrations } from './database/migrate.js';
import type { Limits } from './limits.js';

/** Services that belong together: their definitions, their code and their tables. */
export interface ServicePackage<Tables = unknown> {
  name: string;
  /** A file in any format that `jolt load` reads. A path is relative to the configuration file. */
  definitions: string | URL;
  /** The code of each service, by its name. */
  handlers?: Record<string, Handler<Message, Tables>>;
  /**
   * The services whose handlers act on some other system, where no rollback reaches. They cannot
   * join a transaction, and a write to one is never run a second time.
   */
  outside?: string[];
  migrations?: Migrations<Tables>;
  /** Lets pages of any origin use this package. For demos and public data only. */
  anyOrigin?: boolean;
}

/** Other people's elements. Paths are relative to the configuration file. */
export interface LibrarySetting {
  /** Its heading in the palette. */
  name: string;
  /** Its `custom-elements.json`. */
  manifest: string;
  /** A module that defines its elements. It is bundled with all that it imports, styles included. */
  script: string;
  /** The elements to offer. Without it: all those of the manifest. */
  tags?: string[];
}

export interface GatewayConfig {
  packages?: ServicePackage[];
  /** What a logon takes. By default `application` if there is an `appPassword`, else `none`. */
  authLevel?: AuthLevel;
  /** The password that everyone shares. At the level `user` it is needed too, if it is set. */
  appPassword?: string;
  /** For event names that match a regular expression, the roles that may receive them. */
  eventRoles?: Record<string, string[]>;
  /** Where the services of a package run, by its name. */
  backends?: Record<string, HttpSettings>;
  /** The databases of `sql` services: a `postgres://` address, or the path of a SQLite file. */
  sources?: Record<string, string>;
  /** Form files for the designer to offer. On a first visit it opens the first. */
  forms?: string[];
  libraries?: LibrarySetting[];
  limits?: Partial<Limits>;
  /** Origins of pages that may use the gateway, besides its own. `null` admits files on disk. */
  allowOrigins?: string[];
  /** Host names under which the gateway answers, besides `localhost` and IP addresses. */
  allowHosts?: string[];
  /** The addresses or ranges of relays whose `X-Forwarded-For` is believed. */
  trustProxies?: string[];
}

/** Gives `jolt.config.ts` its types. */
export function defineConfig(config: GatewayConfig): GatewayConfig {
  return config;
}

/** Gives a package's handlers and migrations a `db` that knows its tables. */
export function definePackage<Tables>(servicePackage: ServicePackage<Tables>): ServicePackage {
  return servicePackage as unknown as ServicePackage;
}
