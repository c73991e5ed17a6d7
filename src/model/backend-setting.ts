import type { ServiceDefinition } from './definition.js';
import { JoltError } from './errors.js';
import { quote } from './wording.js';

/** Points services at `URL`, `salt=URL` or `endurox=URL`. An empty setting changes nothing. */
export function withBackend(services: ServiceDefinition[], setting = ''): ServiceDefinition[] {
  if (!setting.trim()) return services;
  const [, dialect, url] =
    /^(?:(salt|endurox)=)?(https?:\/\/[^\s@?#]+)$/i.exec(setting.trim()) ?? [];
  if (!url || !URL.canParse(url)) {
    const forms =
      'https://host/path, salt=https://host or endurox=https://host, with no password in it';
    throw new JoltError(
      'TPEINVAL',
      `${quote(setting.replace(/\/\/.*@/, '//…@'))} is not a back end. Write ${forms}.`,
    );
  }
  return services.map((service) => {
    const { backend, name } = service;
    if (dialect) {
      return {
        ...service,
        backend: { kind: 'http', dialect: dialect.toLowerCase() as 'salt', url },
      };
    }
    if (backend?.kind === 'http') return { ...service, backend: { ...backend, url } };
    throw new JoltError(
      'TPEINVAL',
      `${name} is not from OpenAPI, so write salt=${url} or endurox=${url}.`,
    );
  });
}
