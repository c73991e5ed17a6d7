import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test as base, expect } from '@playwright/test';
import { serveJolt } from '../support/jolt-process.js';

export { expect };

export const test = base.extend({
  /** `jolt studio --demo`, for this test alone. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async studio({}, use) {
    const studio = await serveJolt();
    await use(studio);
    await studio.stop();
  },

  /** Fails any test in which a page throws, breaks its policy, or asks for an outside address. */
  async context({ context }, use) {
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => {
      const isNetwork = /^(Failed to load resource|WebSocket connection to)/.test(message.text());
      if (message.type() === 'error' && !isNetwork) faults.push(message.text());
    });
    context.on('request', (request) => {
      const isLocal = /^(file:|blob:|data:|about:|https?:\/\/(localhost|127\.0\.0\.1)[:/])/;
      if (!isLocal.test(request.url())) faults.push(`Request to ${request.url()}`);
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

export async function balanceOf(gateway, ACCOUNT_ID) {
  const response = await fetch(`${gateway.url}/jolt/services/INQUIRY`, {
    method: 'POST',
    body: JSON.stringify({ ACCOUNT_ID }),
  });
  return (await response.json()).output.SBALANCE;
}

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8');

export async function expectAccessible(page) {
  await page.evaluate(axeSource);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
  );
  expect(found).toEqual([]);
}
