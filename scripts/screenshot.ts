// Makes the README's picture of the designer.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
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
  const page = await browser.newPage({ viewport: { width: 1280, height: 640 } });
  await page.goto(studio.url);
  await page.getByText(/^Connected to/).waitFor();
  await page.locator('jolt-designer').evaluate(
    (designer: HTMLElementTagNameMap['jolt-designer'], markup) => {
      designer.value = markup;
      designer.select('account');
    },
    readFileSync('demo/forms/inquiry.html', 'utf8'),
  );
  await page.getByRole('button', { name: 'Choose field' }).click();
  await page.screenshot({ path: 'docs/designer.png' });
} finally {
  await browser.close();
  await studio.close();
  rmSync(data, { recursive: true });
}
