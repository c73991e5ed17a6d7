import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  buildInquiryForm,
  button,
  exportFile,
  markupOf,
  preview,
  showTab,
} from './designer-actions.js';
import { test } from './example-site.js';
import { balanceOf, expect, expectAccessible } from './fixtures.js';

test.use({ expectsMistakes: false });

const account = (scope) => scope.getByRole('textbox', { name: 'Account' });
const balance = (scope) => scope.locator('jolt-label output');

async function lookUp(scope, number) {
  await account(scope).fill(String(number));
  await button(scope, 'Look up').click();
}

test('plain HTML needs one script tag, from a server or from disk', async ({
  page,
  site,
  studio,
}) => {
  for (const address of [
    pathToFileURL(join(site.root, 'plain.html')).href,
    `${site.url}plain.html`,
  ]) {
    await page.goto(address);
    await expect(page.locator('script')).toHaveCount(1);
    await lookUp(page, 10000);
    await expect(balance(page)).toHaveText(await balanceOf(studio, 10000));
  }
  await expectAccessible(page);
});

test('a native form validates, resets and submits the controls', async ({ page, site }) => {
  const address = `${site.url}native-form.html`;
  const email = page.getByRole('textbox', { name: 'Email' });
  const copies = page.getByRole('textbox', { name: 'Copies' });
  await page.goto(address);
  await copies.fill('7');
  await button(page, 'Order').click();
  await expect(email).toBeFocused();
  expect(page.url()).toBe(address);
  await button(page, 'Start again').click();
  await expect(copies).toHaveValue('1');
  await expectAccessible(page);

  await email.fill('a+b@example.com');
  await copies.fill('1,200');
  await page.getByRole('combobox').selectOption({ label: 'Last year' });
  await page.getByRole('checkbox').check();
  await button(page, 'Order').click();
  await expect(page).toHaveURL(
    `${address}?email=a%2Bb%40example.com&copies=1200&period=year&post=yes`,
  );
});

test('two forms with the same ids keep to themselves', async ({ page, site, studio }) => {
  await page.goto(`${site.url}two-forms.html`);
  const [payer, payee] = await page.locator('jolt-form').all();
  await lookUp(payee, 10001);
  await expect(balance(payee)).toHaveText(await balanceOf(studio, 10001));
  await expect(balance(payer)).toHaveText('');
  await lookUp(payer, 1);
  await expect(payer.getByText('Invalid account number 1')).toBeVisible();
  await expect(payee.getByText('Invalid account number')).toHaveCount(0);
  await lookUp(payer, 10002);
  await expect(balance(payer)).toHaveText(await balanceOf(studio, 10002));
  await expect(balance(payee)).toHaveText(await balanceOf(studio, 10001));
});

/** The size and look of every part of a form, and its place within the form. */
const appearanceOf = (form) =>
  form.locator('h2, label, input, button, output, .hint').evaluateAll((parts) => {
    const origin = document.querySelector('jolt-form').getBoundingClientRect();
    return parts.map((part) => {
      const { x, y, width, height } = part.getBoundingClientRect();
      const { color, background, border, font, textDecoration } = getComputedStyle(part);
      const box = [x - origin.x, y - origin.y, width, height].map(Math.round);
      return { box, color, background, border, font, textDecoration };
    });
  });

test('hostile styles and a strict policy leave a form as it is', async ({ page, site, studio }) => {
  await page.goto(`${site.url}hostile/`);
  const form = page.locator('jolt-form');
  await lookUp(form, 1);
  await expect(form.getByText('Invalid account number 1')).toBeVisible();
  await lookUp(form, 10000);
  await expect(balance(form)).toHaveText(await balanceOf(studio, 10000));

  const pageButton = button(page, 'Search');
  const setHostile = (isOn) =>
    page.evaluate((on) => (document.styleSheets[0].disabled = !on), isOn);
  await expect(pageButton).toHaveCSS('border-style', 'dashed');
  const underAttack = await appearanceOf(form);
  expect(underAttack.length).toBeGreaterThan(5);
  await setHostile(false);
  await expect(pageButton).not.toHaveCSS('border-style', 'dashed');
  expect(underAttack).toEqual(await appearanceOf(form));
  await setHostile(true);
});

for (const [name, entry] of [
  ['React', 'react/app.tsx'],
  ['Vue', 'vue/app.ts'],
]) {
  test(`${name} sets values, hears events and calls methods`, async ({ page, site, studio }) => {
    await site.bundle(entry);
    await page.goto(`${site.url}${name.toLowerCase()}/`);
    await expect(account(page)).toHaveValue('10000');
    await account(page).fill('');
    await expect(button(page, 'Look up')).toBeDisabled();
    await account(page).pressSequentially('10a');
    await expect(account(page)).toHaveValue('10a');
    await account(page).fill('');
    await account(page).pressSequentially('10007');
    await page.keyboard.press('Enter');
    await expect(balance(page)).toHaveText(await balanceOf(studio, 10007));

    // The framework has answered a key before the next one can arrive.
    const isDisabledAtOnce = await account(page).evaluate(async (input) => {
      input.select();
      document.execCommand('delete');
      await new Promise(queueMicrotask);
      return document.querySelector('jolt-button').disabled;
    });
    expect(isDisabledAtOnce).toBe(true);
    await account(page).fill('10007');

    await button(page, 'Next account').click();
    await expect(account(page)).toHaveValue('10008');
    await button(page, 'Look up').click();
    await expect(page.getByRole('listitem')).toHaveText([
      `10007: ${await balanceOf(studio, 10007)}`,
      `10008: ${await balanceOf(studio, 10008)}`,
    ]);
    await expectAccessible(page);
    await button(page, 'Clear').click();
    await expect(button(page, 'Look up')).toBeDisabled();
    await expect(balance(page)).toHaveText('');

    // React imports everything; Vue imports single elements and one language.
    await page.locator('html').evaluate((root) => (root.lang = 'de'));
    await lookUp(page, 'x');
    await expect(page.locator('jolt-text-field')).toContainText('ist keine ganze Zahl');
  });
}

test("the designer designs, previews and exports inside another application's static files", async ({
  page,
  site,
  studio,
}) => {
  cpSync('dist/designer', join(site.root, 'designer/jolt'), { recursive: true });
  await page.goto(`${site.url}designer/`);
  await expect(page.getByText(/^Connected to/)).toBeVisible();
  await expect(page.locator('#state')).toHaveText('No unsaved changes');
  await buildInquiryForm(page);
  await expect(page.locator('#state')).toHaveText('Edited');
  const markup = await markupOf(page);
  await button(page, 'Save to back office').click();
  await page.reload();
  await expect.poll(() => markupOf(page)).toBe(markup);

  const expectInquiry = async (form) => {
    await account(form).fill('10000');
    await button(form, 'Submit').click();
    await expect(form.getByRole('textbox', { name: 'Balance' })).toHaveValue(
      await balanceOf(studio, 10000),
    );
  };
  await showTab(page, 'Source');
  await expect(page.locator('jd-source')).toContainText('Customer desk');
  await showTab(page, 'Preview');
  await expectInquiry(preview(page));
  const file = await exportFile(page);
  const exported = await page.context().newPage();
  await exported.goto(pathToFileURL(file).href);
  await expectInquiry(exported);
  expect(await page.evaluate(() => navigator.serviceWorker.getRegistrations())).toEqual([]);
});
