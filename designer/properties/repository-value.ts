import { paramOf } from '../../src/form/fields.js';
import { attributeOf, type ElementNode } from '../../src/form/tree.js';
import { flows } from '../../src/model/definition.js';
import { readableName } from '../../src/model/wording.js';
import type { Workspace } from '../state/workspace.js';

/** What an attribute stands for while it is not set, where the repository decides that. */
export function repositoryValue(
  { editor, definitions }: Workspace,
  node: ElementNode,
  attribute: string,
): string | undefined {
  const field = attributeOf(node, 'field');
  if (
    !field ||
    !['label', 'hint', 'required', 'readonly', 'type'].includes(attribute) ||
    node.tag === 'jolt-table'
  )
    return undefined;
  const param = paramOf(editor.root, node, definitions);
  if (attribute === 'label') return param?.label ?? readableName(param?.name ?? field);
  if (attribute === 'hint') return param?.description;
  if (attribute === 'type') return param?.format ?? param?.type;
  const isSo =
    param &&
    (attribute === 'required'
      ? param.required && flows(param, 'in') && !attributeOf(node, 'occurrence')
      : !flows(param, 'in'));
  return isSo ? 'Yes' : undefined;
}
