import type { HttpCredential } from '../../model/http-backend.js';
import { quote } from '../../model/wording.js';
import { type ApiDocument, asList, asNode, asText, type Node } from './document.js';

/** The first whole address that the owners give, the nearest owner first. */
export function baseUrl(document: ApiDocument, owners: Node[]): string | undefined {
  const { root } = document;
  const servers = owners.map((owner) => asList(owner.servers)).find((list) => list.length > 0);
  const addresses = (servers ?? []).map(asNode).map(({ url, variables }) =>
    asText(url).replace(/{([^{}]*)}/g, (template, name: string) => {
      const variable = asNode(asNode(variables)[name]);
      const value = variable.default ?? asList(variable.enum)[0];
      return value === undefined ? template : asText(value);
    }),
  );
  if (root.swagger) {
    const schemes = asList(owners.find((owner) => owner.schemes)?.schemes).map(asText);
    const scheme = schemes.includes('http') && !schemes.includes('https') ? 'http' : 'https';
    const host = asText(root.host).replace(/\/$/, '');
    const origin = !host || host.includes('://') ? host : `${scheme}://${host}`;
    addresses.push(origin + asText(root.basePath).replace(/^(?=[^/])/, '/'));
  }
  const whole = addresses
    .map((address) => address.replace(/^\/\//, 'https://'))
    .find((address) => /^https?:\/\/[^/@{]+(\/[^{]*)?$/i.test(address) && URL.canParse(address));
  if (whole) return whole.replace(/\/$/, '');
  const path = addresses[0]?.startsWith('/') ? addresses[0].replace(/\/$/, '') : '';
  document.note(
    servers?.[0] ?? root,
    `Where does this API run? The file gives no whole address. Give one, such as https://HOST${path}, with --backend or as the package's url.`,
  );
  return undefined;
}

function credentialOf(
  document: ApiDocument,
  scheme: string,
  at: unknown,
): HttpCredential | undefined {
  const { securityDefinitions, components } = document.root;
  const found = document.resolve(
    asNode(securityDefinitions ?? asNode(components).securitySchemes)[scheme],
  );
  const kind = asText(found?.type === 'http' ? found.scheme : found?.type).toLowerCase();
  const place = asText(found?.in).toLowerCase();
  if (kind === 'basic' || kind === 'bearer') return { scheme, kind };
  if (kind === 'oauth2' || kind === 'openidconnect') {
    document.note(found, `${scheme} takes a ready access token: no logon flow is run.`);
    return { scheme, kind: 'bearer' };
  }
  if (kind === 'apikey' && (place === 'header' || place === 'query' || place === 'cookie')) {
    return { scheme, kind: 'apiKey', in: place, name: asText(found?.name) };
  }
  const why = found ? 'is of a kind that is not supported' : 'is not defined';
  document.note(found ?? at, `The security scheme ${quote(scheme)} ${why}, so it is not sent.`);
  return undefined;
}

export function securityOf(document: ApiDocument, operation: Node): HttpCredential[][] {
  return asList(operation.security ?? document.root.security).flatMap((choice) => {
    const all = Object.keys(asNode(choice)).map((name) => credentialOf(document, name, choice));
    document.spend(choice, all.length + 1);
    return all.every((credential) => credential !== undefined) ? [all] : [];
  });
}
