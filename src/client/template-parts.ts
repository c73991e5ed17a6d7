import { JoltError } from '../model/errors.js';
import { quote } from '../model/wording.js';
import { type Context, contextsOf } from './template-contexts.js';

interface Reference {
  field: string;
  /** `i` is the turn of the innermost `for`. */
  occurrence: number | 'i';
  /** The file and line, for errors. */
  place: string;
}

export interface Placeholder extends Reference {
  kind: 'text' | 'path' | 'query';
}

interface Block extends Reference {
  kind: 'for' | 'if';
  parts: Part[];
}

export type Part = string | Placeholder | Block;

const tagPattern = /^(=\s*|for\s+|if\s+)([^\s[\]<>()'"]+)(?:\[\s*(\d+|i)\s*\])?$/;
const syntax = 'Write <%=FIELD%>, <%=FIELD[0]%>, <%for FIELD%>, <%if FIELD%> or <%end%>.';

const linesIn = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;
const foreignParentOf = (context: Context): unknown =>
  context.kind === 'between' && context.foreignParent;

export const templateError = (place: string, message: string): JoltError =>
  new JoltError('TPEINVAL', `${place}: ${message}`);

/** Reads a template, and refuses any tag that escaping could not make safe. */
export function parseTemplate(source: string, name: string): Part[] {
  const pieces = source.replace(/^\ufeff/, '').split(/<%(.*?)%>/s);
  const literals = pieces.filter((_, index) => index % 2 === 0);
  const tags = pieces.filter((_, index) => index % 2 === 1);
  const contexts = contextsOf(
    literals,
    tags.map((tag) => tag.trim().startsWith('=')),
  );
  const root: Part[] = [];
  const open: { block: Block; context: Context }[] = [];
  let line = 1;

  for (const [index, literal] of literals.entries()) {
    const parts = open.at(-1)?.block.parts ?? root;
    const [text = '', unclosed] = literal.split('<%');
    const place = `${name}, line ${(line += linesIn(text))}`;
    if (unclosed !== undefined) throw templateError(place, 'This <% has no %>.');
    parts.push(text);
    const [tag, context] = [tags[index], contexts[index]];
    if (tag === undefined || !context) break;
    line += linesIn(tag);
    const fault = (problem: string): JoltError =>
      templateError(place, `${quote(`<%${tag}%>`)} ${problem}`);
    const [, opening, field = '', subscript] = tagPattern.exec(tag.trim()) ?? [];
    const keyword = opening?.trim() ?? tag.trim();
    const isKnown = opening ? !(keyword === 'for' && subscript) : keyword === 'end';
    if (!isKnown) throw fault(`is not understood. ${syntax}`);
    if (context.kind === 'unsafe') throw fault(`is not safe ${context.where}.`);
    if (subscript === 'i' && !open.some(({ block }) => block.kind === 'for')) {
      throw fault('uses i outside <%for FIELD%>.');
    }
    const occurrence = subscript === 'i' ? 'i' : Number(subscript ?? 0);
    if (keyword === '=') {
      if (context.kind === 'between') throw fault('is not safe inside a comment.');
      // A parser drops one line break after these, which must not be the value's own.
      if (/<(textarea|pre)\b[^<>]*>$/i.test(text)) parts.push('\n');
      parts.push({ kind: context.kind, field, occurrence, place });
    } else if (context.kind !== 'between') {
      throw fault('must stand between elements.');
    } else if (keyword === 'end') {
      const start = open.pop();
      if (!start) throw fault('has no <%for%> or <%if%> to end.');
      if (foreignParentOf(start.context) !== foreignParentOf(context)) {
        throw fault('must be in the same SVG or MathML element as its start.');
      }
    } else {
      const block: Block = { kind: keyword as Block['kind'], field, occurrence, place, parts: [] };
      parts.push(block);
      open.push({ block, context });
    }
  }
  const unended = open.pop()?.block;
  if (unended) throw templateError(unended.place, `This <%${unended.kind}%> has no <%end%>.`);
  return root;
}
