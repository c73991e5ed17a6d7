import type { ElementEntry } from './catalogue.js';

/** Other people's elements, as the gateway's configuration names them. */
export interface Library {
  name: string;
  entries: ElementEntry[];
  /** The styles that its script imports. */
  css: string;
}

/** What `GET /jolt/project` returns. */
export interface ProjectFiles {
  forms: { file: string; title: string; markup: string }[];
  libraries: Library[];
}
