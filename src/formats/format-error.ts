import { JoltError } from '../model/errors.js';

export interface FormatProblem {
  line?: number;
  message: string;
}

const mostListed = 50;

/** Everything wrong with one file, a line for each problem as `file:line: cause`. */
export class FormatError extends JoltError {
  constructor(
    readonly file: string,
    readonly problems: FormatProblem[],
  ) {
    const lines = problems
      .slice(0, mostListed)
      .map(({ line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`);
    if (problems.length > mostListed) lines.push(`…and ${problems.length - mostListed} more.`);
    super('TPEINVAL', lines.join('\n'));
  }
}
