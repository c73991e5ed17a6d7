import type { ServiceDefinition } from '../model/definition.js';
import type { FormatProblem } from './format-error.js';

export type FormatName = 'bulk' | 'mif' | 'jrepository' | 'json' | 'openapi' | 'fields' | 'view';

/** What a file of service descriptions holds, whatever its format. */
export interface LoadedFile {
  format: FormatName;
  services: ServiceDefinition[];
  /** `replace` makes these all the services of their packages; `merge` leaves the others. */
  mode: 'replace' | 'merge';
  /** What could not be modelled as it was written, or was left out on purpose. */
  notes: FormatProblem[];
}

export interface ReadOptions {
  /** The package for the services, in place of the file's own or the default. */
  package?: string;
}

/** The repository as text in one format. */
export interface Dump {
  text: string;
  /** What the format could not hold, a sentence each. */
  losses: string[];
}
