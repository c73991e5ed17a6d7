// The usual size beside ten times that, in a browser: npm run bench -- scale
import { chromium } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.js';
import { directoryWith, runJolt, serveJolt } from '../support/jolt-process.js';

const { executablePath, args, env } = await findBrowser();
const browser = await chromium.launch({ executablePath, args, env });

/** Main-thread CPU from the start of `act` until a frame after its end, and the heap then. */
async function measure(label, address, prepare, act) {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('Performance.enable', { timeDomain: 'threadTicks' });
  const cpu = async () =>
    (await cdp.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')
      .value;
  await page.goto(address);
  await prepare(page);
  await page.waitForTimeout(500);
  const before = await cpu();
  await act(page);
  await page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
  );
  const milliseconds = ((await cpu()) - before) * 1000;
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize } = await cdp.send('Runtime.getHeapUsage');
  console.log(`${label}: ${Math.round(milliseconds)} ms, ${(usedSize / 1e6).toFixed(1)} MB`);
  await page.close();
}

const config = `export default { packages: [{ name: 'ROWS', definitions: 'rows.bulk', handlers: {
  ROWS({ input }) {
    const ID = Array.from({ length: input.COUNT }, (_, index) => index);
    return { ID, NAME: ID.map((id) => 'Row ' + id) };
  } } }] };`;
const param = (name, type, access, count = 1) =>
  `param=${name}\ntype=${type}\naccess=${access}\ncount=${count}\n`;
const service = (name, params) => `service=${name}\nexport=true\nsafe=true\n${params.join('')}`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

for (const factor of [1, 10]) {
  const [rows, fields, services] = [10_000 * factor, 1000 * factor, 50 * factor];
  const cwd = directoryWith({
    'jolt.config.js': config,
    'rows.bulk':
      service('ROWS', [
        param('COUNT', 'integer', 'in'),
        param('ID', 'integer', 'out', 0),
        param('NAME', 'string', 'out', 0),
      ]) +
      service(
        'WIDE',
        times(fields, (index) => param(`F${index}`, 'string', 'in')),
      ),
    'many.bulk': times(services, (s) =>
      service(
        `SERVICE_${s}`,
        times(68, (p) => param(`FIELD_${s}_${p}`, 'string', 'inout')),
      ),
    ).join(''),
  });
  await runJolt(['load', 'many.bulk'], { cwd });
  const studio = await serveJolt({ args: ['studio'], cwd, data: `${cwd}/.jolt` });
  const blank = `${studio.url}/healthz`;
  const addElements = (page) => page.addScriptTag({ url: '/jolt.js' });
  const mount = (page, markup) =>
    page.evaluate(
      (text) =>
        (document.body.innerHTML = `<jolt-form><jolt-session></jolt-session>${text}</jolt-form>`),
      markup,
    );
  try {
    await measure(`A table of ${rows} rows`, blank, addElements, async (page) => {
      await mount(
        page,
        `<jolt-service name="ROWS" auto-call="load"></jolt-service><jolt-text-field field="COUNT" value="${rows}"></jolt-text-field><jolt-table></jolt-table>`,
      );
      await page.getByText('Row 0', { exact: true }).waitFor();
    });
    await measure(`A form of ${fields} fields`, blank, addElements, async (page) => {
      await mount(
        page,
        `<jolt-service name="WIDE"></jolt-service>${times(fields, (index) => `<jolt-text-field field="F${index}"></jolt-text-field>`).join('')}`,
      );
      await page.waitForFunction(() => document.querySelector('jolt-service').definition);
    });
    const selectService = async (page) => {
      await page.getByText(/^Connected to/).waitFor();
      await page.locator('jolt-designer').evaluate((designer) => {
        designer.value = '<jolt-service id="service"></jolt-service>';
        designer.select('service');
      });
    };
    await measure(
      `The picker, opened and searched, on ${services * 68} parameters`,
      studio.address,
      selectService,
      async (page) => {
        await page.getByRole('button', { name: 'Choose service name' }).click();
        await page.keyboard.type('_49');
        await page.getByRole('option', { name: /^SERVICE_49\b/ }).waitFor();
      },
    );
  } finally {
    await studio.stop();
  }
}
await browser.close();
