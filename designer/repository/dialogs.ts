import { html } from 'lit';
import { generateForm } from '../../src/form/generate.js';
import type { ServiceDefinition } from '../../src/model/definition.js';
import type { Change } from '../../src/model/repository-changes.js';
import '../preview/runner.js';
import type { Workspace } from '../state/workspace.js';
import { confirmWith, dialogButtons, showDialog } from '../ui/dialog.js';
import { labelled, textBox } from '../ui/inputs.js';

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
        services.length === 1
          ? 'Its service is deleted with it.'
          : `Its ${services.length} services are deleted with it.`,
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
