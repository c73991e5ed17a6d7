import {
  type Direction,
  flows,
  type ParamDefinition,
  type ServiceDefinition,
} from '../model/definition.js';
import { Misfit } from '../model/misfit.js';
import { didYouMean, quote } from '../model/wording.js';
import { type KeyReader, paramKeys, serviceKeys } from './bulk-keys.js';
import { FormatError, type FormatProblem } from './format-error.js';

/** A `service=` or `param=` line, with the keys and parameters that follow it. */
interface Entry {
  name: string;
  line: number;
  keys: Map<string, { text: string; line: number }>;
  params: Entry[];
}

const deepestGroup = 16;
const directions: Direction[] = ['in', 'out'];

class BulkReader {
  readonly problems: FormatProblem[] = [];

  #report(line: number, message: string): void {
    this.problems.push({ line, message });
  }

  readEntries(source: string): Entry[] {
    const services: Entry[] = [];
    /** The service, then each group whose `(` is still open. */
    let owners: Entry[] = [];
    let current: Entry | undefined;
    const reportOpenGroups = (): void => {
      for (const { line, name } of owners.slice(1)) this.#report(line, `${name} lacks its ")".`);
    };
    for (const [index, rawLine] of source.split('\n').entries()) {
      const line = index + 1;
      const content = rawLine.trim();
      if (content === '(') {
        if (!current || owners.includes(current)) this.#report(line, '"(" must follow a param.');
        else if (owners.length <= deepestGroup) owners.push(current);
        else this.#report(line, `Groups may nest ${deepestGroup} deep at most.`);
      } else if (content === ')') {
        if (owners.length > 1) current = owners.pop();
        else this.#report(line, '")" has no "(" before it.');
      }
      const equals = content.indexOf('=');
      // Ignored like any line without "=", `roles: teller` would leave a service open.
      const slip = equals < 0 && /^(roles|export|safe|required)(:\s*|\s+)[\w, -]+$/.exec(content);
      if (
        slip &&
        current &&
        (slip[2]!.includes(':') || !/\s/.test(content.slice(slip[1]!.length).trim()))
      ) {
        this.#report(line, `Write ${slip[1]}= with an equals sign, or start a comment with #.`);
      }
      if (equals <= 0 || content.startsWith('#')) continue;
      const key = content.slice(0, equals).trim().toLowerCase();
      const text = content.slice(equals + 1).trim();
      const entry: Entry = { name: text, line, keys: new Map(), params: [] };
      if (key === 'service') {
        reportOpenGroups();
        services.push(entry);
        owners = [(current = entry)];
      } else if (!current) this.#report(line, `${quote(key)} comes before the first "service=".`);
      else if (key === 'param') owners.at(-1)!.params.push((current = entry));
      else if (current.keys.has(key)) this.#report(line, `${current.name} already has "${key}".`);
      else current.keys.set(key, { text, line });
    }
    reportOpenGroups();
    return services;
  }

  #readKeys<T>(entry: Entry, readers: Map<string, KeyReader<T>>, owner: string): Partial<T> {
    const properties: Partial<T> = {};
    for (const [key, { text, line }] of entry.keys) {
      const read = readers.get(key);
      const result = text === '' ? {} : read?.(text);
      if (!read) {
        const hint =
          serviceKeys.has(key) || paramKeys.has(key)
            ? ' The keys of a service come before its first "param=".'
            : didYouMean(key, [...readers.keys(), 'service', 'param']);
        this.#report(line, `${quote(key)} is not a key of a ${owner}.${hint}`);
      } else if (result instanceof Misfit) this.#report(line, `${key}: ${result.message}`);
      else Object.assign(properties, result);
    }
    return properties;
  }

  #checkName({ name, line }: Entry): void {
    if (name === '__proto__') this.#report(line, '"__proto__" is reserved by JavaScript.');
    else if (!/^[^\s\p{C}]{1,127}$/u.test(name)) {
      this.#report(line, `${quote(name)} is not a name: use 1 to 127 characters and no spaces.`);
    }
  }

  #toParams(owner: Entry, group?: ParamDefinition): ParamDefinition[] {
    const seen = new Set<string>();
    return owner.params.map((entry) => {
      const { name, line, keys } = entry;
      this.#checkName(entry);
      for (const key of group ? ['type'] : ['type', 'access']) {
        if (!keys.get(key)?.text) this.#report(line, `${name} has no "${key}=".`);
      }
      const param: ParamDefinition = {
        name,
        type: 'string',
        access: group?.access ?? 'none',
        count: 1,
        ...this.#readKeys(entry, paramKeys, 'parameter'),
      };
      const uses = directions.filter((way) => flows(param, way)).map((way) => `${way} ${name}`);
      if (uses.some((use) => seen.has(use))) this.#report(line, `${owner.name} has ${name} twice.`);
      for (const use of uses) seen.add(use);
      if (param.type === 'group') param.params = this.#toParams(entry, param);
      else if (entry.params.length > 0) this.#report(line, `${name} has members but is no group.`);
      return param;
    });
  }

  toServices(entries: Entry[], packageName: string): ServiceDefinition[] {
    const firstLines = new Map<string, number>();
    return entries.map((entry) => {
      const { name, line } = entry;
      this.#checkName(entry);
      const first = firstLines.get(name);
      if (first) this.#report(line, `${name} is already defined on line ${first}.`);
      else firstLines.set(name, line);
      const keys = this.#readKeys(entry, serviceKeys, 'service');
      const { exported = false, inbuf = 'FML32', outbuf = inbuf, ...rest } = keys;
      const params = this.#toParams(entry);
      return { name, package: packageName, exported, inbuf, outbuf, ...rest, params };
    });
  }
}

/**
 * Reads the text of a Jolt bulk-loader file.
 *
 * @throws FormatError with every problem in the file.
 */
export function parseBulk(source: string, file: string, packageName: string): ServiceDefinition[] {
  const reader = new BulkReader();
  const services = reader.toServices(reader.readEntries(source), packageName);
  const problems = reader.problems.sort((a, b) => a.line! - b.line!);
  if (services.length === 0) problems.push({ message: 'The file has no "service=" line.' });
  if (problems.length > 0) throw new FormatError(file, problems);
  return services;
}
