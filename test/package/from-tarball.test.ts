import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { before, describe, test } from 'node:test';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { checkDemo, checkNewProject, installInEmptyFolder, pack } from './installed.js';

describe('installed from npm pack', () => {
  let tarball, folder;
  before(async () => {
    tarball = await pack();
    folder = await installInEmptyFolder(tarball);
  });

  test('publint has nothing to say, not even a suggestion', async () => {
    const { messages, pkg } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
    });
    assert.deepEqual(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    );
  });
  test('the demo answers an inquiry in the studio and in an export', () => checkDemo(folder));
  test("a new project's service runs", () => checkNewProject(folder));
});
