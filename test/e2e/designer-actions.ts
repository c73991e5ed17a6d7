import { join } from 'node:path';
import { scratchDirectory } from '../support/jolt-process.js';

export const markupOf = (page) => page.locator('jolt-designer').evaluate(({ value }) => value);

export const setMarkup = (page, markup) =>
  page.locator('jolt-designer').evaluate((designer, value) => (designer.value = value), markup);

export const paletteItem = (page, name) =>
  page.locator('jd-palette').getByRole('button', { name, exact: true });

export const property = (page, name) =>
  page.locator('jd-properties').getByLabel(name, { exact: true });

/** A point in an element, given as fractions of its width and height. */
export async function pointIn(locator, across = 0.5, down = 0.5) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width * across, y + height * down];
}

export const onCanvas = (page, id) => page.locator(`jd-form-view #${id}`).first();

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 8 });
  await page.mouse.up();
}

/** Drags an element from the palette to the end of the form. */
export async function dragOn(page, name) {
  const to = await pointIn(page.locator('.sheet'), 0.5, 0.95);
  await drag(page, await pointIn(paletteItem(page, name)), to);
}

export async function pick(page, propertyName, value) {
  await page.getByRole('button', { name: `Choose ${propertyName}`, exact: true }).click();
  await page
    .getByRole('option')
    .filter({ has: page.getByText(value, { exact: true }) })
    .click();
}

export async function buildInquiryForm(page) {
  await dragOn(page, 'Session');
  await dragOn(page, 'Service');
  await pick(page, 'service name', 'INQUIRY');
  await dragOn(page, 'Text field');
  await pick(page, 'field', 'ACCOUNT_ID');
  await dragOn(page, 'Text field');
  await pick(page, 'field', 'SBALANCE');
  await dragOn(page, 'Button');
}

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const showTab = (page, name) => page.getByRole('tab', { name }).click();
export const selectById = (page, id) =>
  page.locator('jolt-designer').evaluate((designer, chosen) => designer.select(chosen), id);
export const preview = (page) => page.frameLocator('iframe');

/** Opens the studio, waits for its first form, and puts `markup` in its place if that is given. */
export async function openStudio(page, studio, markup) {
  await page.goto(studio.address);
  await button(page, 'Dismiss').click();
  if (markup !== undefined) await setMarkup(page, markup);
}

export async function downloaded(page, act) {
  const downloading = page.waitForEvent('download');
  await act();
  const path = join(scratchDirectory(), (await downloading).suggestedFilename());
  await (await downloading).saveAs(path);
  return path;
}

export const exportFile = (page) =>
  downloaded(page, async () => {
    await button(page, 'Export').click();
    await button(page, 'Download').click();
  });

export function dropFile(page, name, content) {
  return page.locator('jolt-designer').evaluate(
    (designer, [fileName, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], fileName));
      designer.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
    [name, [...Buffer.from(content)]],
  );
}
