import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  checkDemo,
  checkNewProject,
  copyOfWorkingTree,
  installInEmptyFolder,
  run,
} from './installed.js';

describe('installed from a git URL', () => {
  let folder;
  before(async () => {
    const repository = copyOfWorkingTree();
    const settings = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
    const git = (...args) =>
      run(repository, 'git', ...settings.flatMap((each) => ['-c', each]), ...args);
    await git('init');
    await git('add', '.');
    await git('commit', '-m', 'The working tree');
    folder = await installInEmptyFolder(`git+${pathToFileURL(repository)}`);
  });

  test('it was built with its declarations', () => {
    assert.ok(existsSync(join(folder, 'node_modules/jolt-forms/dist/types/components/index.d.ts')));
  });
  test('the demo answers an inquiry in the studio and in an export', () => checkDemo(folder));
  test("a new project's service runs", () => checkNewProject(folder));
});
