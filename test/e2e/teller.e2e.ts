import { fileURLToPath } from 'node:url';
import { launch, serveJolt } from '../support/jolt-process.js';
import { balanceOf, expect, expectAccessible, test as base } from './fixtures.js';

const cwd = fileURLToPath(new URL('../..', import.meta.url));

const test = base.extend({
  async teller({ studio }, use) {
    const args = ['--import', 'tsx', 'demo/teller/server.ts', '--url', studio.url, '--port', '0'];
    const teller = launch(process.execPath, args, { cwd });
    await use(await teller.ready);
    expect(await teller.stop()).toMatchObject({ status: 0, stderr: '' });
  },
});

const centsIn = async (gateway, id) => Number((await balanceOf(gateway, id)).replace(/\D/g, ''));

async function transfer(page, from, to, amount) {
  await page.getByLabel('From account').fill(from);
  await page.getByLabel('To account').fill(to);
  await page.getByLabel('Amount').fill(amount);
  await page.getByRole('button', { name: 'Transfer' }).click();
}

test.describe('with JavaScript switched off', () => {
  test.use({ javaScriptEnabled: false });

  test('a teller does a day of work, and no reload repeats it', async ({
    page,
    studio,
    teller,
  }) => {
    const shoot = (name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });
    const start = await centsIn(studio, 10000);
    await page.goto(teller);
    await page.getByLabel('Account').fill('10000');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('status')).toContainText(await balanceOf(studio, 10000));

    for (const [desk, amount] of [
      ['Deposit', '30'],
      ['Withdrawal', '10'],
    ]) {
      await page.getByRole('link', { name: desk }).click();
      await page.getByLabel('Account').fill('10000');
      await page.getByLabel('Amount').fill(amount);
      await page.getByRole('button').click();
      await expect(page.getByRole('status')).toContainText(`${desk} made`);
    }
    expect(await centsIn(studio, 10000)).toBe(start + 2000);

    await page.getByRole('link', { name: 'Transfer' }).click();
    await transfer(page, '10000', '10001', '5');
    await expect(page.getByRole('status')).toContainText('Transfer made');
    expect((await page.reload()).request().method()).toBe('POST');
    await expect(page.getByRole('definition')).toHaveText([
      await balanceOf(studio, 10000),
      await balanceOf(studio, 10001),
    ]);
    expect(await centsIn(studio, 10000)).toBe(start + 1500);
    await shoot('transfer');
    await transfer(page, '10000', '10001', '5');
    await expect.poll(() => centsIn(studio, 10000)).toBe(start + 1000);

    await page.getByRole('link', { name: 'Statement' }).click();
    await page.getByLabel('Account').fill('10000');
    await page.getByRole('button').click();
    await expect(page.getByRole('row').nth(4)).toContainText('Deposit');
    await expect(page.getByRole('row').nth(4)).toContainText('$30.00');
    await page.setViewportSize({ width: 420, height: 820 });
    await page.emulateMedia({ colorScheme: 'dark' });
    await shoot('statement');
  });

  test('a mistake or an outage keeps what was typed', async ({ page, studio, teller }) => {
    const start = await centsIn(studio, 10000);
    const markup = '"><b>x</b>';
    await page.goto(`${teller}transfer`);
    await transfer(page, '10000', markup, '5');
    await expect(page.getByLabel('To account')).toHaveValue(markup);
    await expect(page.getByLabel('To account')).toHaveAccessibleDescription(/whole number/);
    await expect(page.locator('b')).toHaveCount(0);
    await page.screenshot({ path: test.info().outputPath('mistake.png') });

    await transfer(page, '10000', '10001', '99999999');
    await expect(page.getByRole('alert')).toContainText(/funds|overdra/i);
    await expect(page.getByLabel('Amount')).toHaveValue('99999999');

    await studio.stop();
    await transfer(page, '10000', '10001', '5');
    await expect(page.getByRole('alert')).toContainText('Cannot reach the gateway');
    const again = await serveJolt({ data: studio.data, port: studio.port });
    try {
      await page.reload();
      await expect(page.getByRole('status')).toContainText('Transfer made');
      expect(await centsIn(again, 10000)).toBe(start - 500);
    } finally {
      await again.stop();
    }
  });

  test('a form on another site moves no money', async ({ page, studio, teller }) => {
    const start = await centsIn(studio, 10000);
    await page.setContent(`<form method="post" action="${teller}withdrawal">
      <input name="SVCNAME" value="WITHDRAWAL"><input name="JOLT_FORM_ID" value="1">
      <input name="ACCOUNT_ID" value="10000"><input name="SAMOUNT" value="5"><button>Go</button>`);
    await page.getByRole('button').click();
    await expect(page.getByRole('alert')).toContainText('posted from another site');
    expect(await centsIn(studio, 10000)).toBe(start);
  });
});

// axe is a script, so this one has JavaScript on.
test('the teller is accessible', async ({ page, teller }) => {
  await page.goto(`${teller}transfer`);
  await transfer(page, '10000', 'x', '5');
  await expect(page.getByRole('alert')).toBeVisible();
  await expectAccessible(page);
  await transfer(page, '10000', '10001', '5');
  await expect(page.getByRole('status')).toBeVisible();
  await expectAccessible(page);
});
