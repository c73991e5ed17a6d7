import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { serveJolt } from '../support/jolt-process.js';
import { expect, openMarkup, test } from './fixtures.js';

const upper = `<jolt-session><jolt-service name="TOUPPER"><jolt-text-field field="STRING" required></jolt-text-field>
  <jolt-button>Go</jolt-button></jolt-service></jolt-session>`;

async function expectWorking(page) {
  await page.getByRole('textbox').fill('a');
  await page.getByRole('button').click();
  await expect(page.getByRole('textbox')).toHaveValue('A');
}

test('loading the script twice is harmless', async ({ page, studio }) => {
  await openMarkup(page, studio, `${upper}<script src="${studio.url}/jolt.js?again"></script>`);
  await expectWorking(page);
});

test('the core script works, and fetches a language when one is used', async ({ page, studio }) => {
  await openMarkup(page, studio, upper, { script: 'jolt-core.js', lang: 'ja' });
  await page.getByRole('button').click();
  await expect(page.locator('jolt-text-field')).toContainText('入力は必須です。');
  await expectWorking(page);
});

test('elements may be defined one by one, children first', async ({ page, studio }, testInfo) => {
  const contents = ['text-field', 'button', 'service', 'session']
    .map(
      (name) =>
        `await import('jolt-forms/components/jolt-${name}.js'); await new Promise(requestAnimationFrame);`,
    )
    .join('');
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const file = testInfo.outputPath('page.html');
  const decoy = '<jolt-service name="INQUIRY"></jolt-service>';
  const markup = upper.replace('<jolt-session>', `<jolt-session url="${studio.url}">${decoy}`);
  writeFileSync(
    file,
    `<meta charset="utf-8">${markup}<script type="module">${outputFiles[0].text}</script>`,
  );
  await page.goto(pathToFileURL(file).href);
  await page.evaluate(() => customElements.whenDefined('jolt-session').then(() => {}));
  await expectWorking(page);
});

test('a property that is set before the script loads is kept', async ({ page, studio }) => {
  await page.setContent('<jolt-text-field label="Early"></jolt-text-field>');
  await page.locator('jolt-text-field').evaluate((field) => (field.value = 'kept'));
  await page.addScriptTag({ content: await (await fetch(`${studio.url}/jolt.js`)).text() });
  await expect(page.getByRole('textbox')).toHaveValue('kept');
});

for (const timezoneId of ['Pacific/Kiritimati', 'America/Sao_Paulo', 'Pacific/Pago_Pago']) {
  test.describe(() => {
    test.use({ timezoneId });
    test(`a date is the same day in ${timezoneId}`, async ({ page, studio }) => {
      await openMarkup(
        page,
        studio,
        `<jolt-session><jolt-service name="PASSFML"><jolt-text-field field="DATE"></jolt-text-field>
        <jolt-label field="DATE" label="Shown"></jolt-label><jolt-button>Go</jolt-button></jolt-service></jolt-session>`,
      );
      // In São Paulo this day had no midnight.
      await page.locator('input[type=date]').fill('2018-11-04');
      await page.getByRole('button').click();
      await expect(page.locator('output')).toHaveText('Nov 4, 2018');
      await expect(page.locator('input')).toHaveValue('2018-11-04');
    });
  });
}

test('composing text survives a redraw', async ({ page, studio }) => {
  await openMarkup(page, studio, upper);
  await page.getByRole('textbox').focus();
  const input = await page.context().newCDPSession(page);
  await input.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 });
  await page.locator('jolt-text-field').evaluate((field) => (field.hint = 'Redrawn'));
  await expect(page.getByText('Redrawn')).toBeVisible();
  await input.send('Input.insertText', { text: '日本' });
  await expect(page.getByRole('textbox')).toHaveValue('日本');
});

test('in print every step shows, and no button', async ({ page, studio }) => {
  await openMarkup(page, studio, readFileSync('demo/forms/open-account.html', 'utf8'));
  await page.emulateMedia({ media: 'print' });
  await expect(page.getByRole('heading', { level: 3 })).toHaveText(['Holder', 'Account', 'Review']);
  await expect(page.getByRole('button')).toHaveCount(0);
});

test('a refused origin is told so in the page', async ({ page }) => {
  const strict = await serveJolt({ args: ['serve'] });
  try {
    await openMarkup(page, strict, upper);
    await expect(page.getByRole('alert')).toContainText('--allow-origin null');
  } finally {
    await strict.stop();
  }
});

test('auto-call heeds what was typed before the definition came', async ({ page, studio }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.routeWebSocket(/jolt\/ws/, (socket) => {
    const server = socket.connectToServer();
    server.onMessage((message) => released.then(() => socket.send(message)));
  });
  await openMarkup(
    page,
    studio,
    `<jolt-session><jolt-service name="INQUIRY" auto-call="change">
    <jolt-text-field field="ACCOUNT_ID" label="Account"></jolt-text-field>
    <jolt-label field="SBALANCE"></jolt-label></jolt-service></jolt-session>`,
  );
  await page.getByLabel('Account').fill('10000');
  release();
  await expect(page.locator('output')).toHaveText('$2297.13');
});
