import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { serveJolt } from '../support/jolt-process.js';
import {
  buildInquiryForm,
  dragOn,
  exportFile,
  markupOf,
  openStudio,
  pick,
  property,
} from './designer-actions.js';
import { balanceOf, expect, expectAccessible, test } from './fixtures.js';

async function checkInquiry(form, gateway) {
  const account = form.getByRole('textbox', { name: 'Account' });
  const balance = form.getByRole('textbox', { name: 'Balance' });
  const lookUp = async (text) => {
    await account.fill('');
    await account.pressSequentially(text);
    await form.getByRole('button').click();
  };
  await lookUp('10000');
  await expect(balance).toHaveValue(await balanceOf(gateway, 10000));
  await expect(balance).not.toBeEditable();

  await lookUp('1');
  await expect(form.getByRole('alert')).toContainText('Invalid account number 1');
  await expect(balance).toHaveValue('');

  await lookUp('10a00');
  await expect(form.getByRole('alert')).toContainText('"10a00" is not a whole number.');
  await expect(account).toHaveValue('10a00');
  await expect(account).toBeFocused();
}

test('a form is designed with the mouse, previewed, exported and run from disk', async ({
  page,
  studio,
}) => {
  await openStudio(page, studio, '');
  await buildInquiryForm(page);
  expect(await markupOf(page)).toBe(`<jolt-form version="1">
  <jolt-session id="session"></jolt-session>
  <jolt-service id="inquiry" name="INQUIRY"></jolt-service>
  <jolt-text-field id="accountId" service="inquiry" field="ACCOUNT_ID"></jolt-text-field>
  <jolt-text-field id="sbalance" service="inquiry" field="SBALANCE"></jolt-text-field>
  <jolt-button id="button">Submit</jolt-button>
</jolt-form>
`);
  await expectAccessible(page);

  // A deposit first, so that the balance can only have come from the database.
  const seeded = await balanceOf(studio, 10000);
  const body = JSON.stringify({ ACCOUNT_ID: 10000, SAMOUNT: '12.34' });
  await fetch(`${studio.url}/jolt/services/DEPOSIT`, { method: 'POST', body });
  expect(await balanceOf(studio, 10000)).not.toBe(seeded);

  await page.getByRole('tab', { name: 'Preview' }).click();
  await checkInquiry(page.frameLocator('iframe'), studio);

  const file = await exportFile(page);

  const exported = await page.context().newPage();
  const requests = [];
  exported.on('request', (request) => requests.push(request.url()));
  await exported.goto(pathToFileURL(file).href);
  await checkInquiry(exported, studio);
  expect(requests).toEqual([pathToFileURL(file).href]);
});

test('the pickers work after a reload with the gateway stopped', async ({ page, studio }) => {
  await openStudio(page, studio, '');
  await expect(page.getByText(/^Connected to/)).toBeVisible();
  await dragOn(page, 'Service');
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  await page.evaluate(() => navigator.serviceWorker.ready);
  await studio.stop();

  await page.reload();
  await expect(page.getByText(/Cannot reach the gateway.*cached just now/)).toBeVisible();
  await page.locator('jd-tray').getByRole('button', { name: 'service' }).click();
  await pick(page, 'service name', 'INQUIRY');
  await dragOn(page, 'Text field');
  await page.getByRole('button', { name: 'Choose field' }).click();
  await expect(page.locator('jd-picker code')).toHaveText([
    'ACCOUNT_ID',
    'SBALANCE',
    'STATLIN',
    'FORMNAM',
  ]);
  await expectAccessible(page);
});

test('a name can be typed, and a wrong one is kept and pointed out', async ({ page, studio }) => {
  await openStudio(page, studio, '');
  await dragOn(page, 'Service');
  await property(page, 'Service name').pressSequentially('INQURY');
  await expect(
    page.getByText('"INQURY" is not among the services. Did you mean INQUIRY?'),
  ).toBeVisible();
  expect(await markupOf(page)).toContain('name="INQURY"');
  await property(page, 'Service name').fill('INQUIRY');
  await page.keyboard.press('Enter');
  expect(await markupOf(page)).toContain('<jolt-service id="inquiry" name="INQUIRY">');
});

async function openNestedExample(page, studio, testInfo) {
  const example = readFileSync('demo/pages/nested.html', 'utf8');
  const file = testInfo.outputPath('nested.html');
  writeFileSync(file, example.replaceAll('http://localhost:8000', studio.url));
  await page.goto(pathToFileURL(file).href);
}

test("the README's example works in a blank page", async ({ page, studio }, testInfo) => {
  expect(readFileSync('README.md', 'utf8')).toContain(
    readFileSync('demo/pages/nested.html', 'utf8'),
  );
  await openNestedExample(page, studio, testInfo);
  await checkInquiry(page, studio);
});

test('a form says when the gateway is down, keeps what was typed, and recovers', async ({
  page,
  studio,
}, testInfo) => {
  await openNestedExample(page, studio, testInfo);
  await expect(page.getByLabel('Balance')).not.toBeEditable();
  await page.getByLabel('Account').fill('10001');
  await studio.stop();
  await page.getByRole('button').click();
  await expect(page.getByRole('alert')).toContainText(`Cannot reach the gateway at ${studio.url}`);
  await expect(page.getByLabel('Account')).toHaveValue('10001');

  const restarted = await serveJolt({ port: studio.port, data: studio.data });
  try {
    await page.getByLabel('Account').press('Enter');
    await expect(page.getByLabel('Balance')).toHaveValue(await balanceOf(restarted, 10001));
    await expect(page.getByRole('alert')).toHaveCount(0);
  } finally {
    await restarted.stop();
  }
});

test('a button that is wired to clear a form does not also send it', async ({ page, studio }) => {
  await openStudio(page, studio, '');
  await buildInquiryForm(page);
  await dragOn(page, 'Wire');
  await pick(page, 'from', 'button');
  await pick(page, 'event', 'actionPerformed');
  await pick(page, 'to', 'inquiry');
  await pick(page, 'action', 'clear');
  await page.getByRole('tab', { name: 'Preview' }).click();
  const form = page.frameLocator('iframe');
  await form.getByLabel('Account').fill('10000');
  await form.getByRole('button').click();
  await expect(form.getByLabel('Account')).toHaveValue('');
  expect(await (await fetch(`${studio.url}/metrics`)).text()).not.toContain('INQUIRY');
});

test('bindings follow a change of service, and a repeating field gets its next occurrence', async ({
  page,
  studio,
}) => {
  await openStudio(page, studio, '');
  await buildInquiryForm(page);
  await page.locator('jd-tray').getByRole('button', { name: 'INQUIRY' }).click();
  await page.keyboard.press('Delete');
  await dragOn(page, 'Service');
  await pick(page, 'service name', 'DEPOSIT');
  await pick(page, 'service name', 'TRANSFER');
  await dragOn(page, 'Text field');
  await pick(page, 'field', 'ACCOUNT_ID');
  const markup = await markupOf(page);
  expect(markup).toContain('id="accountId" field="ACCOUNT_ID" service="transfer">');
  expect(markup).toContain('id="accountId2" service="transfer" field="ACCOUNT_ID" occurrence="1">');
});
