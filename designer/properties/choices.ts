import type { AttributeEntry, Described } from '../../src/form/catalogue.js';
import { servicesOf } from '../../src/form/references.js';
import { type ElementNode, elementsOf, findById, idOf } from '../../src/form/tree.js';
import { listPaths } from '../../src/model/definition.js';
import { didYouMean, quote } from '../../src/model/wording.js';
import type { Workspace } from '../state/workspace.js';

export interface Choice {
  value: string;
  detail?: string;
  badge?: string;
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

function fields({ editor, repository }: Workspace, node: ElementNode): Choices {
  const bound = servicesOf(editor.root, node);
  const services =
    bound.length > 0 ? bound : elementsOf(editor.root).filter(({ tag }) => tag === 'jolt-service');
  const names = services.map((service) => service.attributes.get('name') ?? '');
  const items = services.flatMap((service, index) =>
    listPaths(repository.services.get(names[index]!)?.params ?? [])
      .filter(([, { access }]) => access !== 'none')
      .map(([value, { type, access }]) => ({
        value,
        detail: services.length > 1 ? `${idOf(service)} · ${type}` : type,
        badge: access,
        service: idOf(service),
      })),
  );
  return {
    title: `Fields of ${names.filter(Boolean).join(', ') || 'the service'}`,
    items,
    advice: 'Add a Service to the form and choose its name, to see its fields here.',
    fromRepository: true,
  };
}

function elements(workspace: Workspace, node: ElementNode, tags: string[]): Choices {
  const fits = (other: ElementNode): boolean =>
    other !== node && idOf(other) !== '' && (tags.includes('*') || tags.includes(other.tag));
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
    items: offered.map(({ name }) => ({ value: name })),
    advice: node
      ? `${idOf(node)} declares no ${kind}.`
      : `Choose the element under "${end}" first.`,
  };
}

/** Undefined for an attribute that has no picker. */
export function choicesFor(
  workspace: Workspace,
  node: ElementNode,
  { editor, refers }: AttributeEntry,
): Choices | undefined {
  if (refers) return elements(workspace, node, refers);
  if (editor === 'service-name') return serviceNames(workspace);
  if (editor === 'field') return fields(workspace, node);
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
