import type { ServiceDefinition } from '../../model/definition.js';
import { ServiceError } from '../../model/errors.js';
import type { HttpBackend, HttpDialect } from '../../model/http-backend.js';
import type { Connector } from '../connector.js';
import { type CredentialSource, credentialsNeeded } from './credentials.js';
import { callRest } from './rest.js';
import { callTuxedo, type TuxedoSettings } from './tuxedo.js';

/** A package's settings in the gateway's configuration. They override its definitions. */
export interface HttpSettings extends TuxedoSettings {
  url?: string;
  dialect?: HttpDialect;
  timeoutSeconds?: number;
  mostReplyBytes?: number;
  /** Sends this kind of credential with every call, in place of what the definitions ask for. */
  auth?: 'basic' | 'bearer';
}

type Environment = Record<string, string | undefined>;

/** Letters outside ASCII become their codes, so that names in other scripts stay apart. */
const variableOf = (...names: string[]): string =>
  ['JOLT_CREDENTIAL', ...names]
    .join('_')
    .replace(/[^ -~]/gu, (letter) => `U${letter.codePointAt(0)!.toString(16)}`)
    .toUpperCase()
    .replace(/\W/g, '_');

function credentialSource(service: ServiceDefinition, environment: Environment): CredentialSource {
  const choices = credentialsNeeded(service);
  const own: CredentialSource = (scheme) => environment[variableOf(service.package, scheme)];
  const shared = environment[variableOf(service.package)];
  // The shared variable fits every scheme, so it must not outrank one that is set by name.
  const isMet = choices.some((all) => all.length > 0 && all.every(({ scheme }) => own(scheme)));
  if (isMet) return own;
  if (shared) return (scheme) => own(scheme) || shared;
  if (choices.length === 0 || choices.some((all) => all.length === 0)) return own;
  const names = choices.map((all) =>
    all.map(({ scheme }) => variableOf(service.package, scheme)).join(' and '),
  );
  const variables = [...names, variableOf(service.package)].join(', or ');
  throw new ServiceError(
    'TPEPERM',
    `${service.name} needs a credential. In the gateway's environment, set ${variables}.`,
  );
}

/** Undefined when neither the definition nor the settings make this an HTTP service. */
export function httpConnector(
  service: ServiceDefinition,
  settings: HttpSettings | undefined,
  environment: Environment,
): Connector | undefined {
  if (service.backend && service.backend.kind !== 'http') return undefined;
  const dialect = settings?.dialect ?? service.backend?.dialect ?? 'rest';
  if (!service.backend && dialect === 'rest') return undefined;
  return {
    outside: true,
    async run(definition, input, { signal }) {
      const backend: HttpBackend = { ...(definition.backend as HttpBackend), kind: 'http' };
      if (settings?.auth) backend.security = [[{ scheme: settings.auth, kind: settings.auth }]];
      const { name, package: packageName } = definition;
      const where = `backends.${packageName} in the gateway's configuration`;
      if (!(settings?.url ?? backend.url)) {
        throw new ServiceError('TPENOENT', `${name} has no address. Set url under ${where}.`);
      }
      if (dialect === 'rest' && backend.path === undefined) {
        const advice = `Load it from OpenAPI, or set dialect to salt or endurox under ${where}.`;
        throw new ServiceError('TPENOENT', `${name} has no REST path. ${advice}`);
      }
      const target = { ...definition, backend };
      const options = { ...settings, signal, credential: credentialSource(target, environment) };
      return dialect === 'rest'
        ? callRest(target, input, options)
        : callTuxedo(target, input, dialect, options);
    },
  };
}
