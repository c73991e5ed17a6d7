import type { CustomElementDeclaration, Package } from 'custom-elements-manifest';
import { readableName } from '../model/wording.js';

/** Shapes in a 24-unit square, each an SVG tag and its attributes. */
export type Icon = [tag: string, attributes: Record<string, string>][];

/** What our own documentation tags add to an attribute's entry in the manifest. */
export interface AttributeHints {
  label?: string;
  group?: string;
  /** Which editor or picker suits it. */
  editor?: string;
  /** Its value is the id, or ids, of elements with these tags; `*` for any. */
  refers?: string[];
}

/** What our own documentation tags add to an element's entry in the manifest. */
export interface ElementHints {
  title?: string;
  icon?: Icon;
  /** Its heading in the palette. An element without one is not offered there. */
  category?: string;
  /** It has no place in the layout. */
  invisible?: boolean;
  /** Other elements can be put inside it. */
  container?: boolean;
  /** The only tag that it can be inside. */
  parent?: string;
  /** The only tag that its children can have. */
  accepts?: string;
  /** The tags of a new one's children. */
  children?: string[];
  /** A new one is not bound to the form's service. */
  unbound?: boolean;
  /** The attributes of a new one. */
  starter?: Record<string, string>;
  /** The text of a new one. Only such an element has text to edit. */
  text?: string;
  actions?: Described[];
}

export interface Described {
  name: string;
  description: string;
}

export interface AttributeEntry extends AttributeHints, Described {
  label: string;
  type: 'string' | 'number' | 'boolean';
  /** The values that it may have, when its type lists them. */
  choices?: string[];
  default?: string;
}

export interface ElementEntry extends ElementHints {
  tag: string;
  title: string;
  description: string;
  attributes: AttributeEntry[];
  events: Described[];
  actions: Described[];
  /** The library that it comes from, if it is not one of ours. */
  library?: string;
}

/** The elements that a form may use, by tag. */
export type Catalogue = ReadonlyMap<string, ElementEntry>;

export const isExpression = ({ editor }: AttributeEntry): boolean =>
  editor === 'condition' || editor === 'expression';

export function hasAttribute(entry: ElementEntry | undefined, name: string): boolean {
  return !!entry?.attributes.some((attribute) => attribute.name === name);
}

type Hinted<Entry, Hints> = Entry & { jolt?: Hints };
type ManifestAttribute = NonNullable<CustomElementDeclaration['attributes']>[number];

const oneLine = (text = ''): string => text.replace(/\s+/g, ' ').trim();

function toAttribute(attribute: Hinted<ManifestAttribute, AttributeHints>): AttributeEntry {
  const { name, jolt } = attribute;
  const types = (attribute.type?.text ?? 'string').split('|').map((type) => type.trim());
  const given = types.filter((type) => !['', 'undefined', 'null', "''"].includes(type));
  const isChoice = given.length > 0 && given.every((type) => /^'.*'$/.test(type));
  return {
    name,
    description: oneLine(attribute.description),
    label: readableName(name),
    type: given[0] === 'boolean' || given[0] === 'number' ? given[0] : 'string',
    choices: isChoice ? given.map((type) => type.slice(1, -1)) : undefined,
    default: attribute.default?.replace(/^'(.*)'$/, '$1') || undefined,
    ...jolt,
  };
}

/** Reads the elements of a `custom-elements.json`. */
export function entriesOf(manifest: Package): ElementEntry[] {
  const declarations = manifest.modules.flatMap((module) => module.declarations ?? []);
  return (declarations as Hinted<CustomElementDeclaration, ElementHints>[]).flatMap(
    (declaration) => {
      const { tagName: tag, attributes = [], events = [], jolt } = declaration;
      if (!tag) return [];
      return {
        tag,
        title: readableName(tag),
        description: oneLine(declaration.summary || declaration.description),
        attributes: attributes.map(toAttribute),
        events: events
          .filter(({ name }) => name)
          .map(({ name, description }) => ({
            name,
            description: oneLine(description),
          })),
        actions: [],
        ...jolt,
      };
    },
  );
}
