import { readdirSync, readFileSync } from 'node:fs';
import {
  button,
  drag,
  markupOf,
  openStudio,
  pointIn,
  setMarkup,
  showTab,
} from './designer-actions.js';
import { expect, test } from './fixtures.js';

const demo = (file) => readFileSync(`demo/forms/${file}`, 'utf8');

test('a graph shrinks with the window, is still wired by drag, and takes no wire twice', async ({
  page,
  studio,
}) => {
  await openStudio(page, studio);
  await showTab(page, 'Wiring');
  const zoom = () => page.locator('.graph').evaluate(({ style }) => Number(style.zoom));
  const before = await zoom();
  await page.setViewportSize({ width: 1180, height: 820 });
  await expect.poll(zoom).toBeLessThan(Math.min(0.9, before));
  const connect = async () =>
    drag(
      page,
      await pointIn(button(page, 'serviceFailed from inquiry')),
      await pointIn(button(page, 'clear to statement')),
    );
  await connect();
  await expect.poll(() => markupOf(page)).toContain('on="serviceFailed" to="statement" do="clear"');
  const wired = await markupOf(page);
  await connect();
  await expect(page.getByText('inquiry is already wired to statement in this way.')).toBeVisible();
  expect(await markupOf(page)).toBe(wired);
});

test('no line of a graph passes behind a card', async ({ page, studio }) => {
  await openStudio(page, studio);
  await showTab(page, 'Wiring');
  const bothWays =
    '<jolt-service name="TOUPPER"></jolt-service><jolt-text-field field="STRING"></jolt-text-field>';
  for (const markup of [...readdirSync('demo/forms').map(demo), bothWays]) {
    await setMarkup(page, markup);
    await expect(page.locator('.graph .reach').first()).toBeAttached();
    const crossed = await page.locator('.graph').evaluate((graph) => {
      const points = [...graph.querySelectorAll('.reach')].flatMap((path) =>
        Array.from({ length: 100 }, (_, n) =>
          path.getPointAtLength((path.getTotalLength() * n) / 100),
        ),
      );
      const covers = ({
        offsetLeft: left,
        offsetTop: top,
        offsetWidth: width,
        offsetHeight: height,
      }) =>
        points.some(
          ({ x, y }) => x > left + 2 && x < left + width - 2 && y > top && y < top + height,
        );
      return [...graph.querySelectorAll('.node')]
        .filter(covers)
        .map((card) => card.querySelector('strong').textContent);
    });
    expect(crossed).toEqual([]);
  }
});

test("a selected card's lines stand out, and a drag at the edge scrolls to cards out of sight", async ({
  page,
  studio,
}) => {
  await openStudio(page, studio, demo('branches.html'));
  await page.setViewportSize({ width: 1024, height: 768 });
  await showTab(page, 'Wiring');
  await page.locator('.graph .node > button').filter({ hasText: 'Choice' }).click();
  await expect(page.locator('.graph path:not(.reach, .aside)')).toHaveCount(2);
  const target = button(page, 'clear to statement');
  await expect(target).not.toBeInViewport();
  await page.mouse.move(...(await pointIn(button(page, 'serviceFailed from branches'))));
  await page.mouse.down();
  await page.mouse.move(...(await pointIn(page.locator('.board'), 0.99)), { steps: 4 });
  await expect(button(page, 'serviceFailed from statement')).toBeInViewport();
  await page.mouse.move(...(await pointIn(page.locator('.board'))));
  await page.mouse.move(...(await pointIn(target)));
  await page.mouse.up();
  await expect.poll(() => markupOf(page)).toContain('on="serviceFailed" to="statement" do="clear"');
});
