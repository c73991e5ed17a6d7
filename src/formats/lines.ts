export interface Line {
  /** Counts from 1. */
  line: number;
  content: string;
}

/** The lines that are neither blank nor a `#` comment, trimmed. */
export function* contentLines(source: string): Generator<Line> {
  for (let start = 0, line = 1; start < source.length; line++) {
    const found = source.indexOf('\n', start);
    const end = found < 0 ? source.length : found;
    const content = source.slice(start, end).trim();
    if (content !== '' && !content.startsWith('#')) yield { line, content };
    start = end + 1;
  }
}

function isContinued(content: string): boolean {
  let backslashes = 0;
  while (content[content.length - 1 - backslashes] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** As `contentLines`, but a line that ends in a lone `\` goes on in the next. */
export function* joinedLines(source: string): Generator<Line> {
  let open: Line | undefined;
  for (const [index, raw] of source.split('\n').entries()) {
    const content = raw.trim();
    if (!open && (content === '' || content.startsWith('#'))) continue;
    open ??= { line: index + 1, content: '' };
    if (isContinued(content)) open.content += content.slice(0, -1);
    else {
      yield { line: open.line, content: (open.content + content).trim() };
      open = undefined;
    }
  }
  if (open) yield { line: open.line, content: open.content.trim() };
}

/** The two sides of `key=value`, trimmed. */
export function splitPair(content: string): [key: string, text: string] | undefined {
  const equals = content.indexOf('=');
  if (equals <= 0) return undefined;
  return [content.slice(0, equals).trim(), content.slice(equals + 1).trim()];
}
