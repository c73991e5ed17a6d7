import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { directoryWith, runJolt, serveJolt } from '../support/jolt-process.js';
import { button, drag, openStudio, pointIn, preview, showTab } from './designer-actions.js';
import { expect, test } from './fixtures.js';

const tutorial = readFileSync('docs/tutorial.md', 'utf8');
const blocks = (language) =>
  [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );

test("the tutorial's files and commands give a working form", async ({ page }) => {
  const cwd = directoryWith({ 'rooms.bulk': blocks('ini')[0], 'jolt.config.ts': blocks('ts')[0] });
  const commands = blocks('sh').join('').trim().split('\n');
  // The gateway starts first, because the export must name its free port in place of 8000.
  const args = commands.pop().split(' ').slice(1);
  const gateway = await serveJolt({ args, cwd, data: join(cwd, '.jolt') });
  try {
    for (const line of commands) {
      const [command, file] = line.split(' > ');
      const words = command.split(' ').slice(1);
      if (words[0] === 'export') words.push('--gateway', gateway.url);
      const { status, stdout, stderr } = await runJolt(words, { cwd });
      expect({ line, status, stderr }).toEqual({ line, status: 0, stderr: '' });
      if (file) writeFileSync(join(cwd, file), stdout);
    }
    for (const [address, room, answer] of [
      [pathToFileURL(join(cwd, 'book-a-room.html')).href, 'Garden', 'The Garden is yours.'],
      [`${gateway.url}/forms/booking`, 'Attic', 'That room is taken on that day.'],
    ]) {
      await page.goto(address);
      await page.getByRole('combobox', { name: 'Room' }).selectOption(room);
      await page.getByLabel('Day').fill('2030-05-01');
      await button(page, 'Book room').click();
      await expect(page.locator('jolt-status')).toContainText(answer);
    }
  } finally {
    await gateway.stop();
  }
});

test("the README's first form works", async ({ page, studio }) => {
  await openStudio(page, studio);
  await button(page, 'Account inquiry').click();
  await button(page, 'New form').click();
  await showTab(page, 'Services');
  await drag(
    page,
    await pointIn(button(page.locator('jd-services'), 'INQUIRY')),
    await pointIn(page.locator('.sheet')),
  );
  await showTab(page, 'Preview');
  await preview(page).getByLabel('Account').fill('10000');
  await button(preview(page), 'Look up').click();
  await expect(preview(page).locator('output')).toHaveText('$2297.13');
});
