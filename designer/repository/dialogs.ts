import { html, type TemplateResult } from 'lit';
import { generateForm } from '../../src/form/generate.js';
import type { RepositoryListing, ServiceDefinition } from '../../src/model/definition.js';
import { messageOf } from '../../src/model/errors.js';
import type { Change } from '../../src/model/repository-changes.js';
import '../preview/runner.js';
import type { Workspace } from '../state/workspace.js';
import { confirmWith, dialogButtons, showDialog } from '../ui/dialog.js';
import { labelled, select, textBox } from '../ui/inputs.js';

/** Calls a service, exported or not, through a generated form. */
export function showTestWindow(workspace: Workspace, service: ServiceDefinition): Promise<unknown> {
  const form = generateForm(service);
  return showDialog(
    workspace,
    `Test ${service.name}`,
    ({ close }) =>
      html`<jd-runner
          class="wide-dialog"
          .workspace=${workspace}
          .form=${form}
          .asUser=${true}
        ></jd-runner
        >${dialogButtons(close)}`,
  );
}

/** Resolves to the changes that the person chose for a whole package. */
export function askAboutPackage(
  workspace: Workspace,
  name: string,
  services: ServiceDefinition[],
): Promise<Change[] | undefined> {
  let newName = name;
  const each = (change: Partial<ServiceDefinition>): Change[] =>
    services.map((before) => ({ before, after: { ...before, ...change } }));
  return showDialog(workspace, `Package ${name}`, ({ close, redraw }) => {
    const remove = async (): Promise<void> => {
      const isSure = await confirmWith(
        workspace,
        `Delete ${name}?`,
        `Its ${services.length} services are deleted with it.`,
        'Delete',
      );
      if (isSure) close(services.map((before) => ({ before })));
    };
    return html`${labelled(
        'Name',
        textBox('Name', newName, (text) => ((newName = text), redraw())),
      )}
      <div class="row">
        <button class="button" @click=${() => close(each({ exported: true }))}>Export all</button>
        <button class="button" @click=${() => close(each({ exported: false }))}>
          Unexport all
        </button>
        <button class="button problem" @click=${remove}>Delete package</button>
      </div>
      ${dialogButtons(close, html`<button class="button primary" ?disabled=${newName === name} @click=${() => close(each({ package: newName.trim() }))}>Rename</button>`)}`;
  });
}

/** Resolves to the services for a table of one of the gateway's SQL sources. */
export function askForTable(
  workspace: Workspace,
  sources: string[],
): Promise<ServiceDefinition[] | undefined> {
  const { routes } = workspace.repository;
  let [source, table, failure] = ['', '', ''];
  let tables: string[] = [];
  return showDialog(workspace, 'Services from a table', ({ close, redraw }): TemplateResult => {
    const attempt = (job: () => Promise<void>): void =>
      void job()
        .then(
          () => (failure = ''),
          (error: unknown) => (failure = messageOf(error)),
        )
        .finally(redraw);
    const chooseSource = (name: string): void =>
      attempt(async () => {
        [source, table, tables] = [name, '', []];
        ({ tables } = await routes.get<{ tables: string[] }>('sources', name));
        table = tables[0] ?? '';
      });
    const generate = (): void =>
      attempt(async () =>
        close((await routes.get<RepositoryListing>('sources', source, table)).services),
      );
    if (!sources[0])
      return html`<p>
          Name a database under <code>sources</code> in the gateway's configuration first.
        </p>
        ${dialogButtons(close)}`;
    if (!source) chooseSource(sources[0]);
    return html`${labelled('Source', select('Source', sources, source, chooseSource))}
      ${labelled(
        'Table',
        select('Table', tables, table, (name) => (table = name)),
      )}
      <p class="muted">
        This adds search, get, insert, update and delete services. They are unexported until you
        export them.
      </p>
      <p class="problem" role="alert">${failure}</p>
      ${dialogButtons(close, html`<button class="button primary" ?disabled=${!table} @click=${generate}>Add services</button>`)}`;
  });
}
