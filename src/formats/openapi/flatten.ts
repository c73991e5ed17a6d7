import { isRecord } from '../../model/message.js';
import { type ApiDocument, asList, asNode, type Node } from './document.js';

const deepestComposition = 100;
const lowerLimits = ['minimum', 'minLength'];
const upperLimits = ['maximum', 'maxLength', 'maxItems'];

/** The one type of a flat schema, stated or implied. Undefined when it may have several. */
export function typeOf(schema: Node): string | undefined {
  const stated = [schema.type ?? []].flat().filter((type) => type !== 'null' && type !== null);
  if (stated.length > 1) return undefined;
  if (typeof stated[0] === 'string') return stated[0].trim().toLowerCase();
  if (schema.properties) return 'object';
  if (schema.items) return 'array';
  const values = asList(schema.enum).filter((value) => value !== null);
  const kinds = new Set(values.map((value) => typeof value));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** Folds references, `allOf` and the simple kinds of `oneOf` into one schema, a level at a time. */
export class Flattener {
  readonly #done = new WeakMap<Node, Node>();

  constructor(private readonly document: ApiDocument) {}

  /** A result with `opaque` cannot be modelled, for the reason that it gives. */
  flatten(source: unknown, depth = 0): Node {
    if (!isRecord(source)) return {};
    const known = this.#done.get(source);
    if (known) return known;
    if (depth > deepestComposition) return { opaque: 'is composed too deeply' };
    this.#done.set(source, { opaque: 'is defined by itself' });
    const { $ref, allOf, oneOf, anyOf, ...own } = source;
    if ('const' in own) own.enum = [own.const];
    if (asList(own.type).includes('null') || own['x-nullable']) own.nullable = true;
    const parts = asList(allOf).map((part) => this.flatten(part, depth + 1));
    if ($ref !== undefined) {
      const target = this.document.target(source);
      parts.push(
        target === undefined ? { opaque: 'is defined elsewhere' } : this.flatten(target, depth + 1),
      );
    }
    const choices = asList(oneOf ?? anyOf).map((part) => this.flatten(part, depth + 1));
    if (choices.length > 0) parts.push(this.#either(choices));
    const flat = [...parts, own].reduce((all, part) => this.#both(source, all, part), {});
    this.#done.set(source, this.document.derive(source, flat));
    return flat;
  }

  #either(choices: Node[]): Node {
    const real = choices.filter(({ type }) => type !== 'null');
    const nullable = real.length < choices.length ? { nullable: true } : {};
    if (real.length === 1) return { ...real[0], ...nullable };
    const types = new Set(real.map(typeOf));
    const [type] = types;
    const isOpaque = types.size > 1 || real.some(({ opaque }) => opaque);
    if (isOpaque || type === 'object' || type === 'array') return { opaque: 'has several shapes' };
    // Choices with no type only add rules, which the API checks.
    if (!type) return {};
    const isListed = real.every((choice) => choice.enum);
    this.document.spend(
      real[0],
      real.reduce((sum, choice) => sum + asList(choice.enum).length, 0),
    );
    const values = new Set(real.flatMap((choice) => asList(choice.enum)));
    return { type, ...nullable, ...(isListed && { enum: [...values] }) };
  }

  #both(at: Node, a: Node, b: Node): Node {
    const all = { ...a, ...b };
    const inBoth = (key: string): boolean => key in a && key in b && a[key] !== b[key];
    this.document.spend(at, 1 + Object.keys(all).length / 8);
    if (inBoth('properties')) {
      const properties = Object.assign(Object.create(null) as Node, a.properties);
      for (const [key, schema] of Object.entries(asNode(b.properties))) {
        const allOf = [properties[key], schema];
        properties[key] = key in properties ? this.document.derive(schema, { allOf }) : schema;
      }
      this.document.spend(at, Object.keys(properties).length);
      all.properties = properties;
    }
    if (inBoth('items')) all.items = this.document.derive(at, { allOf: [a.items, b.items] });
    if (inBoth('required'))
      all.required = [...new Set([...asList(a.required), ...asList(b.required)])];
    if (inBoth('enum')) {
      const allowed = new Set(asList(b.enum));
      all.enum = asList(a.enum).filter((value) => allowed.has(value));
    }
    for (const key of [...lowerLimits, ...upperLimits].filter(inBoth)) {
      all[key] = Number(a[key]) > Number(b[key]) === lowerLimits.includes(key) ? a[key] : b[key];
    }
    return all;
  }
}
