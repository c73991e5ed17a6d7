import {
  button,
  drag,
  dragOn,
  markupOf,
  onCanvas,
  openStudio,
  paletteItem,
  pointIn,
  preview,
  property,
  showTab,
} from './designer-actions.js';
import { balanceOf, expect, test } from './fixtures.js';

/** Each way builds a transfer form with a Clear button, moves that up, and deletes a spare label. */
async function expectWorkingTransfer(page, studio, press) {
  const markup = await markupOf(page);
  expect(markup).toMatch(/<jolt-wire from="button" on="actionPerformed" to="transfer" do="clear">/);
  expect(markup.indexOf('id="button"')).toBeLessThan(markup.indexOf('id="sbalance2"'));
  expect(markup).not.toContain('id="label"');
  await expect(button(page, 'No problems')).toBeVisible();
  const before = Number((await balanceOf(studio, 10001)).slice(1));
  const form = preview(page);
  await form.getByLabel('Account ID 1').fill('10000');
  await form.getByLabel('Account ID 2').fill('10001');
  await form.getByLabel('Amount').fill('5');
  await press(button(form, 'Transfer'));
  await expect(form.getByLabel('Balance 2')).toHaveText(`$${(before + 5).toFixed(2)}`);
  await press(button(form, 'Submit'));
  await expect(form.getByLabel('Amount')).toHaveValue('');
}

const serviceRow = (page) => button(page.locator('jd-services'), 'TRANSFER');
const ports = (page) => [
  button(page, 'actionPerformed from button'),
  button(page, 'clear to transfer'),
];

test('the transfer form is built by mouse', async ({ page, studio }) => {
  await openStudio(page, studio, '');
  await showTab(page, 'Services');
  await drag(page, await pointIn(serviceRow(page)), await pointIn(page.locator('.sheet')));
  await showTab(page, 'Palette');
  await dragOn(page, 'Label');
  await button(page, 'Delete').click();
  await dragOn(page, 'Button');
  await drag(
    page,
    await pointIn(onCanvas(page, 'button')),
    await pointIn(onCanvas(page, 'status'), 0.5, 0.1),
  );
  await showTab(page, 'Wiring');
  const [from, to] = ports(page);
  await drag(page, await pointIn(from), await pointIn(to));
  await expect(page.locator('jd-properties h2')).toHaveText('Wire');
  await showTab(page, 'Preview');
  await expectWorkingTransfer(page, studio, (target) => target.click());
});

test.describe(() => {
  test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

  test('the transfer form is built by touch, on a tablet', async ({ page, studio }) => {
    const screen = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: points.map(([x, y]) => ({ x, y })),
      });
    const swipe = async (from, to) => {
      await touch('touchStart', from);
      for (const point of [
        [from[0] + 20, from[1]],
        [from[0] + 40, from[1]],
        [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2],
        to,
        to,
      ])
        await touch('touchMove', point);
      await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 150)));
      await touch('touchEnd');
    };
    const tab = (name) => page.getByRole('tab', { name }).tap();
    const end = () => pointIn(page.locator('.sheet'), 0.5, 0.97);
    await page.goto(studio.address);
    await button(page, 'See the other forms').tap();
    await button(page, 'New form').tap();
    await tab('Services');
    await swipe(await pointIn(serviceRow(page)), await pointIn(page.locator('.sheet')));
    await tab('Palette');
    await paletteItem(page, 'Label').tap();
    await button(page, 'Delete').tap();
    await swipe(await pointIn(paletteItem(page, 'Button')), await end());
    await swipe(
      await pointIn(page.locator('.selection')),
      await pointIn(onCanvas(page, 'status'), 0.5, 0.1),
    );
    await tab('Wiring');
    for (const port of ports(page)) await port.tap();
    await tab('Preview');
    await expectWorkingTransfer(page, studio, (target) => target.tap());
  });
});

test('the transfer form is built by keyboard alone', async ({ page, studio }) => {
  const { keyboard } = page;
  const command = async (text) => {
    await keyboard.press('Control+k');
    await keyboard.type(text);
    await keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  };
  const tabTo = async (target) => {
    await target.waitFor();
    for (
      let presses = 0;
      presses < 150 && !(await target.evaluate((element) => element.matches(':focus')));
      presses++
    )
      await keyboard.press('Tab');
    await expect(target).toBeFocused();
  };
  await page.goto(studio.address);
  await expect(page.getByText('This form works')).toBeVisible();
  await command('new form');
  await command('add transfer');
  await command('add label');
  await keyboard.press('Delete');
  await tabTo(paletteItem(page, 'Button'));
  await keyboard.press('Enter');
  await keyboard.press('Alt+c');
  for (let moved = 0; moved < 3; moved++) await keyboard.press('Alt+ArrowUp');
  await keyboard.press('Alt+p');
  await expect(property(page, 'Search properties')).toBeFocused();
  await command('show wiring');
  for (const [name, text] of [
    ['When element', 'button'],
    ['Do action', 'clear'],
  ]) {
    await tabTo(page.getByLabel(name));
    await keyboard.type(text);
  }
  await tabTo(button(page, 'Add wire'));
  await keyboard.press('Enter');
  await command('show preview');
  await expectWorkingTransfer(page, studio, (target) => target.press('Enter'));
});
