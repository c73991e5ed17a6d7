import { writeFileSync } from 'node:fs';
import { esbuildPlugin } from '@web/dev-server-esbuild';
import { defaultReporter } from '@web/test-runner';
import { chromeLauncher } from '@web/test-runner-chrome';
import { sendKeysPlugin, sendMousePlugin } from '@web/test-runner-commands/plugins';
import { findBrowser } from '../scripts/find-browser.js';
import { serveJolt } from './support/jolt-process.js';

const { executablePath, args, env, isShell } = await findBrowser();
let gateway;

const realGateway = {
  name: 'gateway',
  async serverStart() {
    gateway = await serveJolt({ args: ['serve', '--config', 'test/support/jolt.config.ts'] });
  },
  serverStop: () => gateway.stop(),
};

const testsIn = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsIn)] : []);

const countingReporter = {
  stop({ sessions }) {
    const tests = sessions.flatMap(({ testResults }) => testsIn(testResults));
    const passed = tests.filter((test) => test.passed).length;
    const skipped = tests.filter((test) => test.skipped).length;
    const broken = sessions.filter(({ errors }) => errors.length > 0).length;
    const counts = { passed, skipped, failed: tests.length - passed - skipped + broken };
    const report = process.env.JOLT_TEST_REPORT;
    if (report) writeFileSync(report, JSON.stringify(counts));
  },
};

export default {
  files: 'test/**/*.browser.ts',
  nodeResolve: { exportConditions: ['browser', 'production'] },
  hostname: '127.0.0.1',
  // Real keys go to the page in front, so there is one page at a time.
  concurrency: 1,
  browserLogs: true,
  filterBrowserLogs: ({ type }) => type !== 'warn',
  browsers: [
    chromeLauncher({
      launchOptions: { executablePath, args, env, headless: isShell ? 'shell' : true },
    }),
  ],
  plugins: [
    realGateway,
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    sendKeysPlugin(),
    sendMousePlugin(),
  ],
  reporters: [defaultReporter(), countingReporter],
  testFramework: { config: { timeout: 20_000 } },
  testRunnerHtml: (framework) => `<!doctype html>
    <html lang="en">
      <head><title>Tests</title><meta name="gateway" content="${gateway.url}"></head>
      <body><script type="module" src="${framework}"></script></body>
    </html>`,
};
