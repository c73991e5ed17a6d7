import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, projectRoot } from './install.js';

/** @typedef {{ passed: number, failed: number, skipped: number }} Counts */

/**
 * A runner writes a report to the file that is named to it; `count` reads that report.
 * @typedef {{ args: (report: string) => string[], count: (text: string) => Counts }} Runner
 */

const results = 'test-results';

/**
 * @param {string} suffix
 * @returns {string[]}
 */
function testFiles(suffix) {
  return readdirSync('test', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(suffix) && !name.includes('node_modules'))
    .map((name) => join('test', name))
    .sort();
}

/**
 * @param {string[]} files
 * @returns {Runner}
 */
function nodeRunner(files) {
  return {
    args: (report) => [
      ...['--import', 'tsx', '--test', '--test-timeout=600000', '--test-concurrency=2'],
      ...['--test-reporter=spec', '--test-reporter-destination=stdout'],
      ...['--test-reporter=tap', `--test-reporter-destination=${report}`],
      ...files,
    ],
    count(text) {
      /** @type {(name: string) => number} */
      const total = (name) => Number(new RegExp(`^# ${name} (\\d+)$`, 'm').exec(text)?.[1] ?? 0);
      const failed = total('fail') + total('cancelled');
      return { passed: total('pass'), failed, skipped: total('skipped') };
    },
  };
}

process.chdir(projectRoot);

/** @type {Record<string, Runner>} */
const runners = {
  node: nodeRunner(testFiles('.test.ts')),
  postgres: nodeRunner(
    testFiles('.test.ts').filter((file) => /^test.(gateway|client|demo)/.test(file)),
  ),
  browser: {
    args: () => ['node_modules/@web/test-runner/dist/bin.js', '--config', 'test/browser.config.js'],
    count: (text) => /** @type {Counts} */ (JSON.parse(text)),
  },
  e2e: {
    args: () => ['node_modules/@playwright/test/cli.js', 'test', '--config', 'test/e2e.config.js'],
    count(text) {
      const { expected, unexpected, flaky, skipped } = JSON.parse(text).stats;
      return { passed: expected, failed: unexpected + flaky, skipped };
    },
  },
};

/**
 * @param {string} name
 * @returns {Counts}
 */
function run(name) {
  const runner = runners[name];
  if (!runner) throw new Error(`"${name}" is not one of ${Object.keys(runners).join(', ')}.`);
  const report = join(results, `${name}.report`);
  const env = { ...process.env, JOLT_TEST_REPORT: join(projectRoot, report) };
  const wrapper = name === 'postgres' ? ['test/support/with-postgres.js'] : [];
  const { status } = spawnSync(process.execPath, [...wrapper, ...runner.args(report)], {
    stdio: 'inherit',
    env,
  });
  const counts = existsSync(report)
    ? runner.count(readFileSync(report, 'utf8'))
    : { passed: 0, failed: 0, skipped: 0 };
  if (counts.failed > 0 || (status === 0 && counts.passed > 0)) return counts;
  console.error(`The ${name} runner ${status === 0 ? 'found no tests' : 'broke down'}.`);
  return { ...counts, failed: 1 };
}

install();
build();
rmSync(results, { recursive: true, force: true });
mkdirSync(results);
const chosen = process.argv.slice(2);
const all = (chosen.length > 0 ? chosen : Object.keys(runners)).map(run);
const [passed, failed, skipped] = /** @type {const} */ (['passed', 'failed', 'skipped']).map(
  (kind) => all.reduce((sum, counts) => sum + counts[kind], 0),
);
console.log(`\n${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
process.exitCode = failed ? 1 : 0;
