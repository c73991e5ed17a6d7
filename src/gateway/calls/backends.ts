import type { Connector } from '../../connectors/connector.js';
import { httpConnector } from '../../connectors/http/connector.js';
import type { ServiceDefinition } from '../../model/definition.js';
import { ServiceError } from '../../model/errors.js';
import type { GatewayConfig } from '../config.js';
import type { Sources } from '../sql/sources.js';

/** Finds what runs a service: its own back end, else a handler, else its package's back end. */
export class Backends {
  /** By definition, so that a changed one gets a fresh connector. */
  readonly #known = new WeakMap<ServiceDefinition, Connector>();

  constructor(
    private readonly handlers: ReadonlyMap<string, Connector>,
    private readonly sources: Sources,
    private readonly settings: NonNullable<GatewayConfig['backends']>,
  ) {}

  connectorOf(service: ServiceDefinition): Connector {
    const connector = this.#known.get(service) ?? this.#find(service);
    this.#known.set(service, connector);
    return connector;
  }

  #find(service: ServiceDefinition): Connector {
    const { name, backend, package: packageName } = service;
    const settings = Object.hasOwn(this.settings, packageName)
      ? this.settings[packageName]
      : undefined;
    const connector =
      (backend ? this.sources.connector(service) : this.handlers.get(name)) ??
      httpConnector(service, settings, process.env);
    if (connector) return connector;
    const advice =
      'Give it a back end in the repository editor, load its file with --backend, ' +
      "or add a handler for it to the gateway's configuration.";
    throw new ServiceError('TPENOENT', `${name} is defined, but nothing runs it. ${advice}`);
  }
}
