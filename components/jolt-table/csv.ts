/** A spreadsheet would run text that starts like a formula. A plain number is left as it is. */
function defused(text: string): string {
  const looksLikeFormula = /^[\s\p{C}]*[=+\-@＝＋－＠]|^[\t\r\n]/u.test(text);
  return looksLikeFormula && !/^-?\d+(\.\d+)?$/.test(text) ? `'${text}` : text;
}

/** With a byte-order mark, by which Excel knows UTF-8. Every cell is quoted, whatever the separator. */
export function toCsv(rows: string[][]): string {
  const cell = (text: string): string => `"${defused(text).replaceAll('"', '""')}"`;
  return `\ufeff${rows.map((row) => `${row.map(cell).join()}\r\n`).join('')}`;
}
