// Makes the README's picture of the designer.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { loadConfig } from '../src/cli/load-config.js';
import { startGateway } from '../src/gateway/index.js';
import { findBrowser } from './find-browser.js';

const { executablePath, args, env } = await findBrowser();
const data = mkdtempSync(join(tmpdir(), 'jolt-screenshot-'));
const demo = await loadConfig('demo/jolt.config.ts');
const studio = await startGateway({ ...demo, data, port: 0, designer: true });
const browser = await chromium.launch({ executablePath, args, env });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 720 } });
  await page.goto(studio.url);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page
    .locator('jolt-designer')
    .evaluate((designer: HTMLElementTagNameMap['jolt-designer']) => designer.select('account'));
  await page.getByRole('button', { name: 'Choose field' }).click();
  await page.screenshot({ path: 'docs/designer.png' });
} finally {
  await browser.close();
  await studio.close();
  rmSync(data, { recursive: true });
}
