import { FormatError, type FormatProblem } from './format-error.js';

const byLine = (a: FormatProblem, b: FormatProblem): number =>
  (a.line ?? Number.MAX_SAFE_INTEGER) - (b.line ?? Number.MAX_SAFE_INTEGER);

/** Gathers what a reader has to say about one file, so that all of it is said at once. */
export class Findings {
  readonly #problems: FormatProblem[] = [];
  readonly #notes: FormatProblem[] = [];

  constructor(private readonly file: string) {}

  /** Something that stops the load. */
  report(line: number | undefined, message: string): void {
    this.#problems.push(line ? { line, message } : { message });
  }

  /** Something that was left out or changed. */
  note(line: number, message: string): void {
    this.#notes.push({ line, message });
  }

  /**
   * Returns the notes.
   *
   * @throws FormatError when any problem was reported.
   */
  finish(): FormatProblem[] {
    if (this.#problems.length > 0) throw new FormatError(this.file, this.#problems.sort(byLine));
    return this.#notes.sort(byLine);
  }
}
