import { defineConfig } from '@playwright/test';
import { findBrowser } from '../scripts/find-browser.js';

const { executablePath, args, env } = await findBrowser();
const outputFile = process.env.JOLT_TEST_REPORT;

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.e2e.ts',
  outputDir: '../test-results/e2e',
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 10_000 },
  forbidOnly: !!process.env.CI,
  reporter: outputFile ? [['list'], ['json', { outputFile }]] : 'list',
  use: {
    viewport: { width: 1440, height: 820 },
    actionTimeout: 15_000,
    launchOptions: { executablePath, args, env },
    screenshot: 'only-on-failure',
  },
});
