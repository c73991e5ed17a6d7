import type { AttributeEntry, Described } from '../../src/form/catalogue.js';
import { definitionOfElement, fieldsFor } from '../../src/form/fields.js';
import { servicesOf } from '../../src/form/references.js';
import {
  attributeOf,
  type ElementNode,
  elementsOf,
  findById,
  findByTag,
  idOf,
} from '../../src/form/tree.js';
import {
  type Direction,
  flows,
  listPaths,
  type ParamDefinition,
  type ServiceDefinition,
} from '../../src/model/definition.js';
import { didYouMean, quote } from '../../src/model/wording.js';
import type { Workspace } from '../state/workspace.js';

export interface Choice {
  value: string;
  detail?: string;
  badge?: string;
  help?: string;
  /** For a field: the id of the service element that has it. */
  service?: string;
}

/** What a picker offers for one attribute. */
export interface Choices {
  title: string;
  items: Choice[];
  /** What to do when there are none. */
  advice: string;
  fromRepository?: boolean;
}

function serviceNames({ repository }: Workspace): Choices {
  return {
    title: 'Services',
    items: [...repository.services.values()].map((service) => ({
      value: service.name,
      detail: service.package,
    })),
    advice: 'No services are known yet. A name can also be typed.',
    fromRepository: true,
  };
}

function fields(
  workspace: Workspace,
  services: readonly ElementNode[],
  pick: (service: ServiceDefinition) => [string, ParamDefinition][],
): Choices {
  const items = services.flatMap((node) => {
    const service = definitionOfElement(node, workspace.definitions);
    return (service ? pick(service) : []).map(([value, { type, access, count }]) => ({
      value,
      detail:
        (services.length > 1 ? `${idOf(node)} · ` : '') +
        type +
        (count === 1 ? '' : ` × ${count || 'n'}`),
      badge: access,
      service: idOf(node),
    }));
  });
  const names = services.map((service) => attributeOf(service, 'name')).filter(Boolean);
  return {
    title: `Fields of ${names.join(', ') || 'the service'}`,
    items,
    advice:
      names.length > 0
        ? 'No field fits here. A name can also be typed.'
        : 'Add a Service to the form and choose its name, to see its fields here.',
    fromRepository: true,
  };
}

function ownFields(workspace: Workspace, node: ElementNode): Choices {
  const { root } = workspace.editor;
  const bound = servicesOf(root, node);
  return fields(
    workspace,
    bound.length > 0 ? bound : findByTag(root, 'jolt-service'),
    (service) => [...fieldsFor(root, node, service)],
  );
}

/** The fields of the service that another attribute of `node` names. */
function namedFields(
  workspace: Workspace,
  node: ElementNode,
  attribute: string,
  direction: Direction,
): Choices {
  const service = findById(workspace.editor.root, attributeOf(node, attribute));
  const choices = fields(workspace, service ? [service] : [], ({ params }) =>
    listPaths(params).filter(([, param]) => flows(param, direction) && param.type !== 'group'),
  );
  return { ...choices, items: choices.items.map((item) => ({ ...item, service: undefined })) };
}

function elements(workspace: Workspace, node: ElementNode, name: string, tags: string[]): Choices {
  const canAct = ({ tag }: ElementNode): boolean =>
    name !== 'to' || !!workspace.catalogue.get(tag)?.actions.length;
  const fits = (other: ElementNode): boolean =>
    other !== node &&
    idOf(other) !== '' &&
    (tags.includes('*') ? other.tag !== 'jolt-wire' && canAct(other) : tags.includes(other.tag));
  const items = elementsOf(workspace.editor.root)
    .filter(fits)
    .map((other) => ({
      value: idOf(other),
      detail: other.attributes.get('name') || workspace.titleOf(other),
    }));
  return { title: 'Elements', items, advice: 'Nothing in this form fits yet.' };
}

function wireEnd(workspace: Workspace, wire: ElementNode, kind: 'events' | 'actions'): Choices {
  const end = kind === 'events' ? 'from' : 'to';
  const node = findById(workspace.editor.root, wire.attributes.get(end) ?? '');
  const offered: Described[] = (node && workspace.catalogue.get(node.tag)?.[kind]) ?? [];
  return {
    title: kind === 'events' ? 'Events' : 'Actions',
    items: offered.map(({ name, description }) => ({ value: name, help: description })),
    advice: node
      ? `${idOf(node)} declares no ${kind}.`
      : `Choose the element under "${end}" first.`,
  };
}

/** Undefined for an attribute that has no picker. */
export function choicesFor(
  workspace: Workspace,
  node: ElementNode,
  { name, editor, refers }: AttributeEntry,
): Choices | undefined {
  if (refers) return elements(workspace, node, name, refers);
  if (editor === 'service-name') return serviceNames(workspace);
  if (editor === 'field') return ownFields(workspace, node);
  if (editor === 'options-field') return namedFields(workspace, node, 'options-service', 'out');
  if (editor === 'source-field') return namedFields(workspace, node, 'from', 'out');
  if (editor === 'target-field') return namedFields(workspace, node, 'to', 'in');
  if (editor === 'event') return wireEnd(workspace, node, 'events');
  return editor === 'action' ? wireEnd(workspace, node, 'actions') : undefined;
}

/** A warning for a typed value that is not among the choices. It is kept all the same. */
export function doubtAbout(value: string, attribute: AttributeEntry, choices: Choices): string {
  const known = choices.items.map((item) => item.value);
  if (attribute.editor === 'event' || (known.length === 0 && choices.fromRepository)) return '';
  const words = attribute.refers ? (value.match(/\S+/g) ?? []) : [value];
  const unknown = words.find((word) => word && !known.includes(word));
  if (!unknown) return '';
  const where = choices.title.replace(/^./, (letter) => letter.toLowerCase());
  return `${quote(unknown)} is not among the ${where}.${didYouMean(unknown, known)}`;
}
