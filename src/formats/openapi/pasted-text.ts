/** Blanks a Markdown fence around the text, and comment lines in JSON. Every line keeps its number. */
export function withoutWrapping(text: string): string {
  const bare = text.trimStart().startsWith('```') ? text.replace(/^```.*$/gm, '') : text;
  const isJson = /^[{/]/.test(bare.trimStart());
  return isJson ? bare.replace(/^[ \t]*\/\/.*$/gm, '') : bare;
}

/** A sentence on any character, at or just after a faulty line, that an editor shows as a space. */
export function unseenCause(lines: string[], line: number): string {
  const near = lines.slice(line - 1, line + 1).map((text) => text.slice(0, 200));
  if (near.some((text) => text.includes('\u00a0'))) {
    return ' There is a no-break space here: use a plain one.';
  }
  return near.some((text) => /^ *\t/.test(text)) ? ' In YAML, indent with spaces, not tabs.' : '';
}
