import { mapElements, withAttribute } from './edits.js';
import { filledInMark, generatorTag } from './page.js';
import { parseForm } from './parse.js';
import { printNode } from './print.js';

/** Of an exported page, the form as it was before the export. Any other text is left as it is. */
export function reopenExport(text: string): string {
  if (!text.slice(0, 1000).includes(generatorTag)) return text;
  const form = mapElements(parseForm(text).root, (node) =>
    node.attributes.has(filledInMark)
      ? withAttribute(withAttribute(node, 'url', undefined), filledInMark, undefined)
      : node,
  );
  return `${printNode(form)}\n`;
}
