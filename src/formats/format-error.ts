import { JoltError } from '../model/errors.js';

export interface FormatProblem {
  line?: number;
  message: string;
}

const mostListed = 50;
const longestLine = 1000;

/** A line for each problem, cut short so that an error is never as big as its cause. */
export function listProblems<T>(problems: T[], describe: (problem: T) => string): string {
  const lines = problems
    .slice(0, mostListed)
    .map((problem) =>
      describe(problem).replace(/\p{Cc}/gu, (unseen) => JSON.stringify(unseen).slice(1, -1)),
    )
    .map((line) =>
      line.length > longestLine
        ? `${line.slice(0, longestLine / 2)}…${line.slice(-longestLine / 2)}`
        : line,
    );
  if (problems.length > mostListed) lines.push(`…and ${problems.length - mostListed} more.`);
  return lines.join('\n');
}

/** Everything wrong with one file, a line for each problem as `file:line: cause`. */
export class FormatError extends JoltError {
  constructor(
    readonly file: string,
    readonly problems: FormatProblem[],
  ) {
    super(
      'TPEINVAL',
      listProblems(problems, ({ line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`),
    );
  }
}
