import { runJolt, serveJolt } from '../support/jolt-process.js';
import { nginxCommand, startNginx } from '../support/nginx.js';
import { startPostgres } from '../support/postgres.js';
import { button } from './designer-actions.js';
import { callService, expect, test } from './fixtures.js';

test.use({ ignoreHTTPSErrors: true });
test.skip(!nginxCommand, 'nginx is not installed.');

test('a published form works through nginx, and goes on when its gateway is killed', async ({
  page,
  request,
}) => {
  const postgres = await startPostgres();
  const project = ['--demo', '--database', postgres.url];
  const args = ['serve', ...project, '--host', '127.0.0.1', '--trust-proxy', '127.0.0.1'];
  const gateways = await Promise.all([serveJolt({ args }), serveJolt({ args })]);
  const nginx = await startNginx(gateways.map(({ port }) => port));
  try {
    expect((await runJolt(['publish', 'demo/forms/inquiry.html', ...project])).stderr).toBe('');
    await page.goto(`${nginx.url}/forms/inquiry`);
    await page.getByLabel('Account').fill('10000');
    await button(page, 'Look up').click();
    await expect(page.locator('#balance')).toContainText('$2,297.13');

    const metrics = await Promise.all(
      gateways.map(async ({ url }) => (await fetch(`${url}/metrics`)).text()),
    );
    const holder = metrics.findIndex((text) => /^jolt_sessions 1$/m.test(text));
    const survivor = gateways[1 - holder];
    await gateways[holder].stop('SIGKILL');
    await callService(survivor, 'DEPOSIT', { ACCOUNT_ID: 10000, SAMOUNT: '1' });
    await button(page, 'Look up').click();
    await expect(page.locator('#balance')).toContainText('$2,298.13');

    expect((await request.get(`${nginx.url}/metrics`)).status()).toBe(404);
    const data = { userName: 'nobody', userPassword: 'wrong' };
    await request.post(`${nginx.url}/jolt/logon`, {
      data,
      headers: { 'x-forwarded-for': '203.0.113.7' },
    });
    await expect.poll(() => survivor.output.stderr).toContain('"address":"127.0.0.1"');
  } finally {
    await Promise.all([nginx, ...gateways].map((each) => each.stop()));
    await postgres.stop();
  }
});
