import { type DefaultTreeAdapterTypes as Tree, html, parse, parseFragment } from 'parse5';
import { newId } from './exchange.js';

/** Where an HTML parser finds one of a template's tags. */
export type Context =
  | { kind: 'text' | 'path' | 'query' }
  | { kind: 'between'; foreignParent?: Tree.Element }
  | { kind: 'unsafe'; where: string };

const rawTextElements = /^(script|style|xmp|iframe|noembed|noframes|plaintext)$/;
const activeElements = /^(script|style|link|base|meta|object|embed|param|iframe|frame)$/;
// Listing what is harmless keeps out the attributes that frameworks and later standards run.
const textAttributes =
  /^(value|title|alt|placeholder|label|id|class|name|for|form|list|lang|dir|datetime|download|min|max|step|(min|max)length|(col|row)span|width|height|(aria|data)-.+)$/;
const addressAttributes = /^(href|src|action|formaction|cite|poster)$/;
/** A start after which nothing can change the scheme or the host. */
const settledAddress = /^(https?:\/\/[^\s/\\]+\/|mailto:|tel:|\/[^\s/\\]|[\w.-]*[?#]|[\w.-]+\/)/i;

const unsafe = (where: string): Context => ({ kind: 'unsafe', where });

/** `start` is the value up to its first tag, and `before` up to this one. */
function attributeContext(tag: string, name: string, start: string, before: string): Context {
  if (activeElements.test(tag)) return unsafe(`in an attribute of <${tag}>`);
  if (textAttributes.test(name)) return { kind: 'text' };
  if (!addressAttributes.test(name)) return unsafe(`in the attribute ${name}`);
  if (settledAddress.test(start)) return { kind: /[?#]/.test(before) ? 'query' : 'path' };
  return unsafe(
    `where it could choose the site of ${name}. Begin the address like /accounts/ or ?id=`,
  );
}

/**
 * The context of each tag, the tags lying between `literals`. It parses the page with a marker for
 * each: a word for a value, a comment for the start or end of a block.
 */
export function contextsOf(literals: string[], isValue: boolean[]): Context[] {
  const word = `m${newId().replaceAll('-', '')}`;
  const markers = new RegExp(`${word}(\\d+)x`, 'g');
  const markerAt = (index: number): string =>
    isValue[index] ? `${word}${index}x` : `<!--${word}${index}x-->`;
  const source = literals.reduce((text, literal, index) => text + markerAt(index - 1) + literal);
  const contexts = isValue.map(() =>
    unsafe('inside a tag or comment, or in markup that is dropped'),
  );
  const assign = (text: string, contextAt: (offset: number) => Context): void => {
    for (const match of text.matchAll(markers)) contexts[Number(match[1])] = contextAt(match.index);
  };

  const visitAttributes = ({ tagName, attrs, sourceCodeLocation }: Tree.Element): void => {
    for (const { name, value } of attrs) {
      const location = sourceCodeLocation?.attrs?.[name];
      if (!location) continue;
      const isQuoted = /^[^=]+=[\t\n\f\r ]*["']/.test(
        source.slice(location.startOffset, location.endOffset),
      );
      assign(value, (offset) =>
        isQuoted
          ? attributeContext(tagName, name, value.split(word)[0]!, value.slice(0, offset))
          : unsafe(`in the attribute ${name} without quotes`),
      );
    }
  };

  const visit = (parent: Tree.ParentNode, rawText?: string, foreignParent?: Tree.Element): void => {
    for (const node of parent.childNodes) {
      if ('tagName' in node) {
        visitAttributes(node);
        visit(
          'content' in node ? node.content : node,
          rawTextElements.test(node.tagName) ? node.tagName : rawText,
          foreignParent || node.namespaceURI !== html.NS.HTML ? node : undefined,
        );
      } else if ('value' in node) {
        assign(node.value, () => (rawText ? unsafe(`inside <${rawText}>`) : { kind: 'text' }));
      } else if ('data' in node && !rawText && node.data.replace(markers, '') === '') {
        assign(node.data, () => ({ kind: 'between', foreignParent }));
      }
    }
  };

  // With scripting on, <noscript> holds plain text, which is the less dangerous reading.
  const options = { sourceCodeLocationInfo: true, scriptingEnabled: false };
  visit(
    /<(html|body)[\s>]/i.test(source) ? parse(source, options) : parseFragment(source, options),
  );
  return contexts.map((context, index) =>
    /<\/?[a-z]*$/i.test(literals[index]!.slice(-64)) ? unsafe('in the name of a tag') : context,
  );
}
