import { readFileSync } from 'node:fs';
import { balanceOf, callService, expect, expectAccessible, openMarkup, test } from './fixtures.js';

test.use({ expectsMistakes: false });

const openDemo = (page, studio, name) =>
  openMarkup(page, studio, readFileSync(`demo/forms/${name}.html`, 'utf8'));
const dollars = (money) => Number(money.slice(1));
const formatted = (amount) => amount.toLocaleString('en', { style: 'currency', currency: 'USD' });
const textbox = (page, name) => page.getByRole('textbox', { name });
const button = (page, name) => page.getByRole('button', { name, exact: true });

test('inquiry with statement', async ({ page, studio }) => {
  await openDemo(page, studio, 'inquiry');
  await textbox(page, 'Account').fill('10000');
  await page.keyboard.press('Enter');
  const balance = formatted(dollars(await balanceOf(studio, 10000)));
  await expect(page.locator('#balance output')).toHaveText(balance);
  await expect(page.getByRole('row').nth(1)).toContainText(balance);
  await expect(page.getByRole('row').last()).toContainText('Opening deposit');
  await expectAccessible(page);
  await textbox(page, 'Account').fill('1');
  await button(page, 'Look up').click();
  await expect(page.locator('#status')).toContainText('Invalid account number');
  await expect(page.getByRole('row')).toHaveCount(1);
  await expectAccessible(page);
});

test('transfer as two services in one transaction', async ({ page, studio }) => {
  await openDemo(page, studio, 'transfer');
  const before = [dollars(await balanceOf(studio, 10000)), dollars(await balanceOf(studio, 10001))];
  const send = async (to) => {
    await textbox(page, 'To account').fill(to);
    await page.keyboard.press('Enter');
    await button(page, 'Continue').click();
  };
  await textbox(page, 'From account').fill('10000');
  await textbox(page, 'Amount').fill('25.50');
  await send('99999');
  await expect(page.locator('#status')).toContainText('Account 99999 does not exist.');
  await expect(page.locator('#fromBalance output')).toHaveText('');
  expect(dollars(await balanceOf(studio, 10000))).toBe(before[0]);
  await send('10001');
  await expect(page.locator('#status')).toContainText('Done.');
  await expect(page.locator('output')).toHaveText([
    formatted(before[0] - 25.5),
    formatted(before[1] + 25.5),
  ]);
  expect(dollars(await balanceOf(studio, 10000))).toBeCloseTo(before[0] - 25.5);
});

test('opening an account in steps', async ({ page, studio }) => {
  await openDemo(page, studio, 'open-account');
  await textbox(page, 'First name').fill('Test');
  await button(page, 'Next').click();
  await expect(textbox(page, 'Last name')).toBeFocused();
  await page.keyboard.type('Holder\n');
  await page.getByRole('combobox', { name: 'Branch' }).selectOption({ label: 'Riverside' });
  await page.getByRole('radio', { name: 'Savings' }).check();
  await textbox(page, 'First deposit').fill('50');
  await button(page, 'Next').click();
  await expect(page.locator('#amount')).toContainText('starts with $100 or more');
  await expectAccessible(page);
  await textbox(page, 'First deposit').fill('1,250');
  await button(page, 'Next').click();
  await expect(page.locator('#name output')).toHaveText('Test Holder');
  await page.getByRole('checkbox', { name: 'signed the terms' }).check();
  await button(page, 'Open the account').click();
  await expect(page.locator('#number output')).toHaveText('11000');
  expect(await balanceOf(studio, 11000)).toBe('$1250.00');
  await button(page, 'Open another').click();
  await expect(textbox(page, 'First name')).toHaveValue('');
  await expect(page.locator('#branch option')).toHaveCount(11);
});

test('from branch to account to statement', async ({ page, studio }) => {
  await openDemo(page, studio, 'branches');
  await page.getByRole('combobox', { name: 'Branch' }).selectOption({ label: 'Market' });
  await page.getByRole('row', { name: /^10302/ }).click();
  const balance = formatted(dollars(await balanceOf(studio, 10302)));
  await expect(page.locator('#activity').getByRole('row').nth(1)).toContainText(balance);
  await expectAccessible(page);
  await page.getByRole('combobox', { name: 'Branch' }).selectOption({ label: 'Mill' });
  await expect(page.locator('#activity')).toContainText('Choose an account.');
});

test('the live teller feed', async ({ page, studio }) => {
  await openDemo(page, studio, 'teller-feed');
  await expect
    .poll(async () => (await fetch(`${studio.url}/metrics`)).text())
    .toContain('jolt_subscriptions 2');
  await callService(studio, 'DEPOSIT', { ACCOUNT_ID: 10007, SAMOUNT: '5000' });
  await textbox(page, 'Account').fill('10008');
  await textbox(page, 'Amount').fill('12');
  await button(page, 'Deposit').click();
  await expect(page.getByRole('row')).toHaveText([/Time/, /10008\s*\$12.00/, /10007\s*\$5,000.00/]);
  await expect(page.locator('#latestLarge output')).toHaveText('$5,000.00');
  await expect(page.locator('#status')).toContainText('Done.');
  await expectAccessible(page);
});
