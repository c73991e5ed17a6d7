import type { Library, ProjectFiles } from '../../src/form/library.js';
import { Observable } from '../state/observable.js';
import type { Workspace } from '../state/workspace.js';

function loadScript(src: string): Promise<unknown> {
  return new Promise((onload, onerror) =>
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror })),
  );
}

/** What the gateway's configuration adds to the designer: forms to start from, and other people's elements. */
export class Project extends Observable {
  forms: ProjectFiles['forms'] = [];
  libraries: Library[] = [];

  constructor(private readonly workspace: Workspace) {
    super();
  }

  scriptAddress({ name }: Library): string {
    return `${this.workspace.repository.address}/jolt/libraries/${encodeURIComponent(name)}`;
  }

  async load(): Promise<void> {
    const { repository, catalogue, notices } = this.workspace;
    if (repository.state !== 'online') return;
    const { forms, libraries } = await repository.routes
      .get<ProjectFiles>('project')
      .catch(() => ({ forms: [], libraries: [] }));
    this.forms = forms;
    for (const library of libraries.filter(
      ({ name }) => !this.libraries.some((known) => known.name === name),
    )) {
      try {
        await loadScript(this.scriptAddress(library));
        for (const entry of library.entries) catalogue.set(entry.tag, entry);
        this.libraries = [...this.libraries, library];
      } catch {
        notices.showError(`The script of ${library.name} could not be loaded.`);
      }
    }
    this.changed();
  }
}
