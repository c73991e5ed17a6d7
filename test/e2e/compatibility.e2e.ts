import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { directoryWith } from '../support/jolt-process.js';
import { button, markupOf, showTab } from './designer-actions.js';
import { expect, test } from './fixtures.js';

const stored = (name, studio) =>
  readFileSync(`test/compatibility/version-1/${name}`, 'utf8').replace(
    /(?<=(ws:|url="http:|"key":"http:)\/\/localhost:)8000/g,
    studio.port,
  );

async function fillBrowser(page, studio, content) {
  await page.goto(`${studio.url}/healthz`);
  await page.evaluate(
    ({ name, version, stores }) =>
      new Promise((resolve) => {
        const opening = indexedDB.open(name, version);
        opening.onupgradeneeded = () => {
          for (const { name, keyPath, records } of stores) {
            const store = opening.result.createObjectStore(name, { keyPath });
            for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
          }
        };
        opening.onsuccess = () => resolve(opening.result.close());
      }),
    content,
  );
}

test.use({ serviceWorkers: 'block' });

test("an export of version 1 works with today's gateway", async ({ page, studio }) => {
  const directory = directoryWith({ 'export.html': stored('export.html', studio) });
  await page.goto(pathToFileURL(join(directory, 'export.html')).href);
  await page.getByLabel('Account').fill('10000');
  await button(page, 'Look up').click();
  await expect(page.locator('#balance')).toContainText('$2,297.13');
  await expect(page.locator('#activity')).toContainText('Opening deposit');
});

test("the designer opens a browser's forms and cache of version 1", async ({ page, studio }) => {
  await fillBrowser(page, studio, JSON.parse(stored('indexed-db.json', studio)));
  await page.route('**/jolt/**', (route) => route.abort());
  await page.goto(studio.url);
  await expect.poll(() => markupOf(page)).toBe(stored('form.html', studio));
  await showTab(page, 'Services');
  await expect(page.locator('jd-services')).toContainText('getNote');
});

test("a newer designer's forms are refused, and left as they are", async ({ page, studio }) => {
  const content = { ...JSON.parse(stored('indexed-db.json', studio)), version: 99 };
  await fillBrowser(page, studio, content);
  await page.goto(studio.url);
  await expect(page.getByText('stored by a newer Jolt Forms')).toBeVisible();
  const drafts = await page.evaluate(async (name) => {
    const resultOf = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await resultOf(indexedDB.open(name, 99));
    return resultOf(db.transaction('drafts').objectStore('drafts').getAll());
  }, content.name);
  expect(drafts).toEqual(
    content.stores.find(({ name }) => name === 'drafts').records.map(({ value }) => value),
  );
});
