import type { FormNode } from './tree.js';

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

export const voidTags = names('area base br col embed hr img input link meta source track wbr');
/** Their text is not escaped in HTML. */
export const rawTextTags = names('script style xmp iframe noembed noframes noscript plaintext');
/** A parser drops the first line break in these. */
export const newlineEatingTags = names('pre textarea listing');

export const isBlank = (node: FormNode): boolean =>
  node.kind === 'text' && !/[^ \t\n\f\r]/.test(node.text);

/**
 * Whether children go one to a line. That is so in our own elements when they hold no words;
 * anywhere else white space may mean something, and is kept as it was written.
 */
export function isIndented(tag: string, children: readonly FormNode[]): boolean {
  return tag.startsWith('jolt-') && children.every((node) => node.kind !== 'text' || isBlank(node));
}
