import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { scratchDirectory, serveJolt } from '../support/jolt-process.js';

export { expect };

export const test = base.extend({
  /** `jolt studio --demo`, for this test alone. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async studio({}, use) {
    const studio = await serveJolt();
    await use(studio);
    await studio.stop();
  },

  expectsMistakes: [true, { option: true }],

  /** Fails any test in which a page throws, breaks its policy, or asks for an outside address. */
  async context({ context, expectsMistakes }, use) {
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (message) => {
      const isNetwork = /^(Failed to load resource|WebSocket connection to)/.test(message.text());
      const isMistake = message.type() === 'warning' && message.text().startsWith('<jolt-');
      if ((message.type() === 'error' && !isNetwork) || (isMistake && !expectsMistakes))
        faults.push(message.text());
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

/** Opens a page from disk that holds `markup`, with every session pointed at the gateway. */
export async function openMarkup(page, gateway, markup, { script = 'jolt.js', lang = 'en' } = {}) {
  const file = join(scratchDirectory(), 'page.html');
  writeFileSync(
    file,
    `<!doctype html><html lang="${lang}"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>Test</title><style>:root{color-scheme:light dark}main{max-width:44rem;margin:2rem auto}</style>
    <script src="${gateway.url}/${script}"></script><main><h1 style="font-size:0">Test</h1>
    ${markup.replaceAll('<jolt-session', `<jolt-session url="${gateway.url}"`)}</main>`,
  );
  await page.goto(pathToFileURL(file).href);
}

export const callService = (gateway, name, input) =>
  fetch(`${gateway.url}/jolt/services/${name}`, { method: 'POST', body: JSON.stringify(input) });
