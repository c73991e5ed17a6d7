import type { ParamDefinition, ServiceDefinition } from '../model/definition.js';
import { Misfit } from '../model/misfit.js';
import { didYouMean, quote } from '../model/wording.js';
import { nameProblem, UsedNames } from './definition-rules.js';
import type { Entry } from './entry.js';
import type { Findings } from './findings.js';
import type { KeyReader } from './key-readers.js';

/** What the keys of one format mean. */
export interface Dialect {
  serviceKeys: Map<string, KeyReader<ServiceDefinition>>;
  paramKeys: Map<string, KeyReader<ParamDefinition>>;
  /** The keys that give a parameter's type and its access. */
  neededKeys: [type: string, access?: string];
  exportedByDefault: boolean;
  /** Said of a service's key on a parameter, or the reverse. */
  misplacedHint?: string;
  /** Applies the rules that depend on several keys. */
  finishParam?: (param: ParamDefinition, entry: Entry, findings: Findings) => void;
}

class ServiceBuilder {
  constructor(
    private readonly dialect: Dialect,
    private readonly findings: Findings,
  ) {}

  #readKeys<T>(entry: Entry, readers: Map<string, KeyReader<T>>, owner: string): Partial<T> {
    const { serviceKeys, paramKeys, misplacedHint = '' } = this.dialect;
    const properties: Partial<T> = {};
    for (const [key, { text, line }] of entry.keys) {
      const read = readers.get(key);
      const result = text === '' ? {} : read?.(text);
      if (!read) {
        const hint =
          serviceKeys.has(key) || paramKeys.has(key)
            ? misplacedHint
            : didYouMean(key, [...readers.keys(), 'service', 'param']);
        this.findings.report(line, `${quote(key)} is not a key of a ${owner}.${hint}`);
      } else if (result instanceof Misfit) this.findings.report(line, `${key}: ${result.message}`);
      else Object.assign(properties, result);
    }
    return properties;
  }

  #checkName({ name, line }: Entry): void {
    const problem = nameProblem(name);
    if (problem) this.findings.report(line, problem);
  }

  #toParams(owner: Entry, group?: ParamDefinition): ParamDefinition[] {
    const { dialect, findings } = this;
    const names = new UsedNames();
    const neededKeys = dialect.neededKeys.slice(0, group ? 1 : 2);
    return owner.params.map((entry) => {
      const { name, line, keys } = entry;
      this.#checkName(entry);
      for (const key of neededKeys) {
        if (key && !keys.get(key)?.text) findings.report(line, `${name} has no "${key}=".`);
      }
      const param: ParamDefinition = {
        name,
        type: 'string',
        access: group?.access ?? 'none',
        count: 1,
        ...this.#readKeys(entry, dialect.paramKeys, 'parameter'),
      };
      dialect.finishParam?.(param, entry, findings);
      if (!names.claim(param)) findings.report(line, `${owner.name} has ${name} twice.`);
      if (param.type === 'group') param.params = this.#toParams(entry, param);
      else if (entry.params.length > 0)
        findings.report(line, `${name} has members but is no group.`);
      return param;
    });
  }

  toService(entry: Entry, packageName: string): ServiceDefinition {
    const { serviceKeys, exportedByDefault } = this.dialect;
    this.#checkName(entry);
    const keys = this.#readKeys(entry, serviceKeys, 'service');
    const { exported = exportedByDefault, inbuf = 'FML32', outbuf = inbuf, ...rest } = keys;
    const params = this.#toParams(entry);
    return { name: entry.name, package: packageName, exported, inbuf, outbuf, ...rest, params };
  }
}

/** Turns entries into definitions, reporting every value and name that does not fit. */
export function buildServices(
  entries: Entry[],
  dialect: Dialect,
  packageName: string,
  findings: Findings,
): ServiceDefinition[] {
  const builder = new ServiceBuilder(dialect, findings);
  const firstLines = new Map<string, number>();
  return entries.map((entry) => {
    const { name, line } = entry;
    const first = firstLines.get(name);
    if (first) findings.report(line, `${name} is already defined on line ${first}.`);
    else firstLines.set(name, line);
    return builder.toService(entry, packageName);
  });
}
