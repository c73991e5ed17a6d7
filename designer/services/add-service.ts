import { html } from 'lit';
import { setAttribute } from '../../src/form/edits.js';
import { Generator } from '../../src/form/generate.js';
import { freshId, isSession } from '../../src/form/references.js';
import {
  attributeOf,
  element,
  type ElementNode,
  elementsOf,
  findById,
  findByTag,
  idOf,
} from '../../src/form/tree.js';
import { flows, type ParamDefinition, type ServiceDefinition } from '../../src/model/definition.js';
import { readableName } from '../../src/model/wording.js';
import type { Landing } from '../drag/drag.js';
import { addNodes } from '../state/adding.js';
import type { Workspace } from '../state/workspace.js';
import { dialogButtons, showDialog } from '../ui/dialog.js';
import { checkBox, matchesSearch, searchBox } from '../ui/inputs.js';

/** A service with more parameters than this first asks which to include. */
const mostWithoutAsking = 20;

/** The session, if the form lacks the right kind, and the service element. */
function backing(
  workspace: Workspace,
  service: ServiceDefinition,
  generator: Generator,
): ElementNode[] {
  const { root } = workspace.editor;
  const tag = workspace.repository.isDirect(service.name) ? 'jolt-api' : 'jolt-session';
  const [existing] = findByTag(root, tag);
  const session =
    existing ?? element(tag, [['id', freshId(tag.slice(5), (id) => findById(root, id))]]);
  const isOnly = elementsOf(root).every((node) => node === session || !isSession(node));
  return [
    ...(existing ? [] : [session]),
    generator.serviceElement(isOnly ? undefined : idOf(session)),
  ];
}

function generatorFor(
  { editor }: Workspace,
  service: ServiceDefinition,
  fields?: Set<string>,
): Generator {
  return new Generator(service, {
    fields,
    isTaken: (id) => id === 'session' || id === 'api' || findById(editor.root, id),
  });
}

export function askForFields(
  workspace: Workspace,
  service: ServiceDefinition,
  fewEnough = mostWithoutAsking,
): Promise<Set<string> | undefined> {
  const params = [
    ...new Map(
      service.params.filter(({ access }) => access !== 'none').map((p) => [p.name, p]),
    ).values(),
  ];
  const chosen = new Set(
    params.filter((param) => param.required && flows(param, 'in')).map(({ name }) => name),
  );
  let search = '';
  if (params.length <= fewEnough) return Promise.resolve(new Set(params.map(({ name }) => name)));
  return showDialog(workspace, `Which fields of ${service.name}?`, ({ close, redraw }) => {
    const shown = params.filter(({ name }) => matchesSearch(search, name));
    const mark = (some: ParamDefinition[], isChosen: boolean): void => {
      for (const { name } of some) chosen[isChosen ? 'add' : 'delete'](name);
      redraw();
    };
    return html`${searchBox('Search fields', search, (text) => ((search = text), redraw()))}
      <div class="row">
        <button class="link" @click=${() => mark(shown, true)}>Select all shown</button>
        <button class="link" @click=${() => mark(shown, false)}>Select none</button>
      </div>
      <div class="scrolling">
        ${shown.map((param) => html`<div class="row">${checkBox(param.name, chosen.has(param.name), (on) => mark([param], on))}<span class="badge ${param.access}">${param.access}</span></div>`)}
      </div>
      ${dialogButtons(close, html`<button class="button primary" @click=${() => close(chosen)}>Add ${chosen.size} ${chosen.size === 1 ? 'field' : 'fields'}</button>`)}`;
  });
}

/** A whole working form for the service, as one edit. */
export async function addAsForm(
  workspace: Workspace,
  service: ServiceDefinition,
  landing?: Landing,
): Promise<void> {
  const fields = await askForFields(workspace, service);
  if (!fields) return;
  const { editor } = workspace;
  const generator = generatorFor(workspace, service, fields);
  const nodes = [...backing(workspace, service, generator), ...generator.body()];
  const { root } = editor;
  const titled = attributeOf(root, 'label')
    ? root
    : setAttribute(root, root.key, 'label', readableName(service.name));
  addNodes(workspace, nodes, landing, titled);
  editor.select([]);
  workspace.screen.set({ view: 'Design' });
}

/** One bound control, and the service behind it if the form does not have that yet. */
export function addParam(
  workspace: Workspace,
  service: ServiceDefinition,
  path: string,
  param: ParamDefinition,
  landing?: Landing,
): void {
  const generator = generatorFor(workspace, service);
  const existing = findByTag(workspace.editor.root, 'jolt-service').find(
    (node) => attributeOf(node, 'name') === service.name && idOf(node),
  );
  generator.serviceId = existing ? idOf(existing) : '';
  const behind = existing ? [] : backing(workspace, service, generator);
  addNodes(workspace, [...behind, ...generator.elementsFor(param, path)], landing);
}
