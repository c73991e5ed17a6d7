import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  readFileSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, expect } from '@playwright/test';
import { findBrowser } from '../../scripts/find-browser.js';
import { launch, scratchDirectory } from '../support/jolt-process.js';

/** Under `npm test` the environment describes this checkout, which a user's shell would not. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|config_local_prefix)|GIT_(DIR|INDEX|WORK)|NODE_TEST)/.test(name),
    ),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
};

/** Gives the output of a command that must succeed. */
export async function run(cwd, command, ...args) {
  const { status, stdout, stderr } = await launch(command, args, { cwd, env }).ended;
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`);
  return stdout;
}

/** With `--no`, a missing command is a failure and never a download. */
const npxJolt = ['--no', '--', 'jolt'];

/** The working tree, committed or not, without what git ignores. */
export function copyOfWorkingTree() {
  const copy = scratchDirectory();
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { encoding: 'utf8' }).split('\0')) {
    if (file !== 'node_modules' && existsSync(file)) cpSync(file, join(copy, file));
  }
  return copy;
}

/** Packs a copy, since other tests are using this `dist`. The build keeps it if it is current. */
export async function pack() {
  const copy = copyOfWorkingTree();
  if (existsSync('dist')) cpSync('dist', join(copy, 'dist'), { recursive: true });
  symlinkSync(realpathSync('node_modules'), join(copy, 'node_modules'), 'junction');
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim().split('\n').at(-1));
}

export async function installInEmptyFolder(source) {
  const folder = realpathSync(scratchDirectory());
  await run(folder, 'npm', 'install', '--prefix', '.', source);
  return folder;
}

/** Runs `npx jolt studio`, and gives `use` its address and a page of a real browser. */
async function withStudio(cwd, flags, use) {
  const args = [...npxJolt, 'studio', '--no-open', '--port', '0', ...flags];
  // npx passes no signal on through its shell, so the whole group is stopped.
  const studio = launch('npx', args, { cwd, env, detached: true });
  let browser;
  try {
    const address = await studio.ready;
    browser = await chromium.launch(await findBrowser());
    await use(address, await browser.newPage());
  } finally {
    await browser?.close();
    if (studio.child.exitCode === null) process.kill(-studio.child.pid);
    await studio.ended;
  }
}

const eventually = expect.configure({ timeout: 20_000 });

export function checkDemo(folder) {
  return withStudio(folder, ['--demo'], async (address, page) => {
    const url = new URL(address).origin;
    const jolt = (...args) => run(folder, 'npx', ...npxJolt, ...args, '--url', url);
    const { SBALANCE } = JSON.parse(await jolt('call', 'INQUIRY', 'ACCOUNT_ID=10000'));
    const balance = Number(SBALANCE.replace(/[$,]/g, '')).toLocaleString('en', {
      style: 'currency',
      currency: 'USD',
    });
    const lookUp = async (form) => {
      await form.getByRole('textbox', { name: 'Account' }).fill('10000');
      await form.getByRole('button', { name: 'Look up' }).click();
      await eventually(form.locator('#balance output')).toHaveText(balance);
    };
    await page.goto(address);
    await page.getByRole('button', { name: 'Dismiss' }).click();
    await page.getByRole('tab', { name: 'Preview' }).click();
    await lookUp(page.frameLocator('iframe'));

    await jolt('export', 'node_modules/jolt-forms/demo/forms/inquiry.html', '-o', 'inquiry.html');
    await page.goto(pathToFileURL(join(folder, 'inquiry.html')).href);
    await lookUp(page);
  });
}

/** Follows the steps that `jolt init` prints. */
export async function checkNewProject(folder) {
  const project = join(realpathSync(scratchDirectory()), 'my forms');
  await run(folder, 'npx', ...npxJolt, 'init', project);
  await run(project, 'npm', 'install');
  const reply = await run(project, 'npx', ...npxJolt, 'call', 'GREET', 'NAME=World');
  assert.deepEqual(JSON.parse(reply), { GREETING: 'Hello, World. This is visit 1.' });

  await withStudio(project, ['--allow-origin', 'null'], async (address, page) => {
    const file = join(project, 'forms', 'greeting.html');
    const form = readFileSync(file, 'utf8');
    writeFileSync(file, form.replaceAll('http://localhost:8000', new URL(address).origin));
    await page.goto(pathToFileURL(file).href);
    await page.getByRole('textbox').fill('World');
    await page.getByRole('button', { name: 'Greet me' }).click();
    await eventually(page.locator('output')).toHaveText('Hello, World. This is visit 2.');
  });
}
