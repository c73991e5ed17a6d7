import { servicesOf } from '../../src/form/references.js';
import type { ElementNode } from '../../src/form/tree.js';
import { findPath, type ParamDefinition } from '../../src/model/definition.js';
import { readableName } from '../../src/model/wording.js';
import type { Workspace } from '../state/workspace.js';

/** The parameter that a control is bound to. */
export function paramOf(
  { editor, repository }: Workspace,
  node: ElementNode,
): ParamDefinition | undefined {
  const field = node.attributes.get('field') ?? '';
  return servicesOf(editor.root, node)
    .map((service) => repository.services.get(service.attributes.get('name') ?? ''))
    .map((definition) => definition && findPath(definition.params, field)?.at(-1))
    .find(Boolean);
}

/** What an attribute stands for while it is not set, where the gateway decides that. */
export function repositoryValue(
  workspace: Workspace,
  node: ElementNode,
  attribute: string,
): string | undefined {
  if (attribute === 'url') return workspace.repository.address;
  const field = node.attributes.get('field');
  if (!field) return undefined;
  const param = paramOf(workspace, node);
  if (attribute === 'label') return param?.label ?? readableName(field);
  return attribute === 'hint' ? param?.description : undefined;
}
