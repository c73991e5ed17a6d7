import { checkForm } from '../../src/form/check/check-form.js';
import type { CheckSetting, Problem } from '../../src/form/check/report.js';
import { Observable } from '../state/observable.js';
import type { Workspace } from '../state/workspace.js';

/** Checking waits for a pause, so that it never stands between a key and its echo. */
const pauseMs = 150;

/** What is wrong with the form, kept up to date with it and with the repository. */
export class Problems extends Observable {
  list: Problem[] = [];
  #timer?: ReturnType<typeof setTimeout>;
  #checked: unknown[] = [];

  constructor(private readonly workspace: Workspace) {
    super();
    for (const source of [workspace.editor, workspace.repository, workspace.project]) {
      source.subscribe(() => {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => this.check(), pauseMs);
      });
    }
  }

  get setting(): CheckSetting {
    const { catalogue, definitions, repository } = this.workspace;
    return {
      catalogue,
      definitions,
      serviceNames: repository.checkedAt ? [...repository.services.keys()] : undefined,
    };
  }

  check(): Problem[] {
    const { editor, repository, project } = this.workspace;
    const inputs = [editor.root, repository.services, project.libraries];
    if (inputs.every((input, index) => input === this.#checked[index])) return this.list;
    this.#checked = inputs;
    this.list = checkForm(editor.root, this.setting);
    this.changed();
    return this.list;
  }
}
