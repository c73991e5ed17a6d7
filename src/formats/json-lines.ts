/** The places in a JSON text, which `JSON.parse` does not give. */
export interface Place {
  line: number;
  inside?: Map<string | number, Place>;
}

const space = /[ \t\n]*/y;
// eslint-disable-next-line no-control-regex -- JSON forbids these inside a string.
const stringPart = /[^"\\\0-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const literal = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const deepestValue = 200;

class Scanner {
  line = 1;
  #at = 0;

  constructor(private readonly text: string) {}

  #take(token: RegExp | string): string | undefined {
    space.lastIndex = this.#at;
    space.test(this.text);
    for (; this.#at < space.lastIndex; this.#at++) if (this.text[this.#at] === '\n') this.line++;
    let found: string | undefined;
    if (typeof token === 'string')
      found = this.text.startsWith(token, this.#at) ? token : undefined;
    else {
      token.lastIndex = this.#at;
      found = token.exec(this.text)?.[0];
    }
    this.#at += found?.length ?? 0;
    return found;
  }

  /** Undefined when the text stops being JSON, with `line` left there. */
  value(depth: number): Place | undefined {
    const opening = this.#take('{') ?? this.#take('[');
    const place: Place = { line: this.line };
    if (!opening) return (this.#string() ?? this.#take(literal)) ? place : undefined;
    if (depth > deepestValue) return undefined;
    const closing = opening === '{' ? '}' : ']';
    place.inside = new Map();
    if (this.#take(closing)) return place;
    do {
      const key = opening === '{' ? this.#key() : place.inside.size;
      const member = key === undefined ? undefined : this.value(depth + 1);
      if (!member) return undefined;
      place.inside.set(key!, member);
    } while (this.#take(','));
    return this.#take(closing) ? place : undefined;
  }

  /** Part by part, since one expression for a whole string overflows the stack on a long one. */
  #string(): string | undefined {
    if (!this.#take('"')) return undefined;
    const start = this.#at - 1;
    stringPart.lastIndex = this.#at;
    while (stringPart.test(this.text)) this.#at = stringPart.lastIndex;
    return this.text[this.#at] === '"' ? this.text.slice(start, ++this.#at) : undefined;
  }

  #key(): string | undefined {
    const key = this.#string();
    return key && this.#take(':') ? (JSON.parse(key) as string) : undefined;
  }

  skipSpace(): void {
    this.#take('');
  }
}

/** The line at which a text that `JSON.parse` refused stops being JSON. */
export function brokenLine(text: string): number {
  const scanner = new Scanner(text);
  scanner.value(0);
  scanner.skipSpace();
  return scanner.line;
}

/** Gives the line of the value at a path, or of the nearest one around it. */
export function lineFinder(text: string): (path: (string | number)[]) => number | undefined {
  const root = new Scanner(text).value(0);
  return (path) => path.reduce((place, key) => place?.inside?.get(key) ?? place, root)?.line;
}
