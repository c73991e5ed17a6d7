// Between parsing and printing, a JSON number is its own text behind a mark that nobody can guess.
const mark = `#${crypto.getRandomValues(new Uint32Array(3)).join()}#`;
const markedNumber = new RegExp(`"${mark}([^"]*)"`, 'g');

export const exactNumber = (digits: string): string => mark + digits;

export const printJson = (data: unknown): string =>
  JSON.stringify(data).replace(markedNumber, '$1');

/** Undefined when the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    // The pattern below is linear only on valid JSON.
    JSON.parse(text);
    return JSON.parse(
      text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi, (token) =>
        token[0] === '"' ? token : `"${mark}${token}"`,
      ),
    );
  } catch {
    return undefined;
  }
}

/** A string or number as bare text, and anything else as JSON. */
export const textOf = (data: unknown): string =>
  typeof data === 'string' ? data.replace(mark, '') : printJson(data);
