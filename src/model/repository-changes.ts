import type { ServiceDefinition } from './definition.js';

/** One service added (no `before`), replaced, or removed (no `after`). */
export interface Change {
  before?: ServiceDefinition;
  after?: ServiceDefinition;
}

/** What a load does, or would do, by the names of the services. */
export interface LoadSummary {
  added: string[];
  changed: string[];
  removed: string[];
  unchanged: string[];
  /** Their names are held by other packages. */
  skipped: { name: string; holder: string }[];
}

/** The answer to a load. */
export interface LoadReport extends LoadSummary {
  format: string;
  packages: string[];
  notes: { line?: number; message: string }[];
  /** The state of the repository that this was worked out against. */
  revision: number;
}

export const isSameService = (a?: ServiceDefinition, b?: ServiceDefinition): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/**
 * Works out the changes that loading `services` makes. Names are global, so one that another
 * package holds is skipped, unless the same load takes it away from that package.
 */
export function planLoad(
  existing: ReadonlyMap<string, ServiceDefinition>,
  services: ServiceDefinition[],
  mode: 'replace' | 'merge',
): [Change[], LoadSummary] {
  const summary: LoadSummary = { added: [], changed: [], removed: [], unchanged: [], skipped: [] };
  const changes: Change[] = [];
  const replaced = new Set(mode === 'replace' ? services.map((service) => service.package) : []);
  for (const loaded of services) {
    const { name } = loaded;
    const before = existing.get(name);
    if (before && before.package !== loaded.package && !replaced.has(before.package)) {
      summary.skipped.push({ name, holder: before.package });
      continue;
    }
    const after = keepingSettings(loaded, before);
    const kind = !before ? 'added' : isSameService(before, after) ? 'unchanged' : 'changed';
    summary[kind].push(name);
    if (kind !== 'unchanged') changes.push({ before, after });
  }
  const names = new Set(services.map(({ name }) => name));
  for (const before of existing.values()) {
    if (!replaced.has(before.package) || names.has(before.name)) continue;
    summary.removed.push(before.name);
    changes.push({ before });
  }
  return [changes, summary];
}

/** Most formats cannot say who may call a service or where it runs, so a reload must not undo that. */
function keepingSettings(loaded: ServiceDefinition, before?: ServiceDefinition): ServiceDefinition {
  const after = { ...loaded };
  if (!after.roles && before?.roles) after.roles = before.roles;
  if (!after.backend && before?.backend) after.backend = before.backend;
  else if (
    after.backend?.kind === 'http' &&
    before?.backend?.kind === 'http' &&
    !after.backend.url
  ) {
    after.backend = { ...after.backend, url: before.backend.url };
  }
  return after;
}
