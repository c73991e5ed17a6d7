import type { ParamDefinition, ServiceDefinition } from '../model/definition.js';
import { Misfit } from '../model/misfit.js';
import { paramKeys, serviceKeys } from './bulk-keys.js';
import type { KeyReader } from './key-readers.js';
import type { Dump } from './loaded-file.js';

/** Text as it will be once it has been on one line of a file. */
const asLine = (text: string): string =>
  text
    .replace(/[\0\r\n\p{Cs}]+/gu, ' ')
    .trim()
    .normalize('NFC');

/** A combining mark straight after the sign would merge with it. */
const pair = (key: string, text: string): string =>
  `${key}=${/^\p{M}/u.test(text) ? ' ' : ''}${text}`;

function spell(property: string, value: unknown): string {
  if (property === 'access' && value === 'none') return 'noaccess';
  return asLine(Array.isArray(value) ? value.join(',') : String(value));
}

class BulkWriter {
  readonly lines: string[] = [];
  readonly losses: string[] = [];

  #name(key: string, name: string, label: string, indent: string): void {
    if (asLine(name) !== name) this.losses.push(`${label}: its name is normalised to Unicode NFC.`);
    this.lines.push(indent + pair(key, asLine(name)));
  }

  /** Reads each value back, so that a loss is known and not guessed. */
  #keys<T>(
    properties: object,
    readers: Map<string, KeyReader<T>>,
    label: string,
    indent: string,
  ): void {
    for (const [property, value] of Object.entries(properties) as [string, unknown][]) {
      if (value === undefined || (property === 'roles' && (value as string[]).length === 0))
        continue;
      const key = property === 'exported' ? 'export' : property.toLowerCase();
      const text = readers.has(key) ? spell(property, value) : '';
      const read = text === '' ? undefined : readers.get(key)!(text);
      const back = read instanceof Misfit ? undefined : read?.[property as keyof T];
      const isExact = JSON.stringify(back) === JSON.stringify(value);
      const isProse = back !== undefined && (key === 'description' || key === 'label');
      if (isExact || isProse) this.lines.push(indent + pair(key, text));
      if (isExact || value === '') continue;
      const what = isProse ? 'is put on one line' : 'is left out';
      this.losses.push(`${label}: "${property}" ${what}.`);
    }
  }

  #params(params: ParamDefinition[], owner: string, indent: string): void {
    for (const { name, params: members = [], ...keys } of params) {
      const label = `${owner}.${name}`;
      this.#name('param', name, label, indent);
      this.#keys(keys, paramKeys, label, `${indent}  `);
      if (members.length === 0) continue;
      this.lines.push(`${indent}  (`);
      this.#params(members, label, `${indent}  `);
      this.lines.push(`${indent}  )`);
    }
  }

  service({ name, params, ...keys }: ServiceDefinition): void {
    const canHoldRoles = (keys.roles ?? []).every(
      (role) => asLine(role) === role && !role.includes(','),
    );
    const exported = keys.exported && canHoldRoles;
    if (exported !== keys.exported) {
      this.losses.push(`${name}: it is unexported, since without its roles anyone could call it.`);
    }
    this.#name('service', name, name, '');
    this.#keys({ ...keys, exported, package: undefined }, serviceKeys, name, '');
    this.#params(params, name, '');
    this.lines.push('');
  }
}

export function writeBulk(services: ServiceDefinition[]): Dump {
  const writer = new BulkWriter();
  const packages = [...new Set(services.map((service) => service.package))];
  if (packages.some((name) => name !== 'BULKPKG')) {
    writer.losses.push(`Package names are left out: ${packages.join(', ')}.`);
  }
  for (const service of services) writer.service(service);
  return { text: writer.lines.join('\n'), losses: writer.losses };
}
