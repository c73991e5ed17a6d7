import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { build } from 'esbuild';
import { scratchDirectory } from '../support/jolt-process.js';
import { test as base } from './fixtures.js';

const folder = '/intranet/apps/';
const contentTypes = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };

/** Knows nothing of Jolt, and has its files in a sub-folder only. */
function staticServer(root, missing) {
  return createServer((request, response) => {
    const path = new URL(request.url, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    try {
      if (!path.startsWith(folder)) throw new Error('Outside the folder');
      const content = readFileSync(join(root, path.slice(folder.length)));
      response.writeHead(200, { 'content-type': contentTypes[extname(path)] }).end(content);
    } catch {
      if (path !== '/favicon.ico') missing.push(path);
      response.writeHead(404).end();
    }
  });
}

export const test = base.extend({
  /** A copy of `demo/pages` on a static server, pointed at this test's gateway. */
  async site({ studio }, use) {
    const root = scratchDirectory();
    const retarget = (text) => text.replaceAll('//localhost:8000', `//${new URL(studio.url).host}`);
    cpSync('demo/pages', root, { recursive: true });
    for (const name of readdirSync(root, { recursive: true })) {
      const file = join(root, name);
      if (statSync(file).isFile()) writeFileSync(file, retarget(readFileSync(file, 'utf8')));
    }
    async function bundle(entry) {
      const entryPoints = [join('demo/pages', entry)];
      const { outputFiles } = await build({
        entryPoints,
        bundle: true,
        format: 'esm',
        write: false,
      });
      writeFileSync(join(root, entry, '../bundle.js'), retarget(outputFiles[0].text));
    }
    const missing = [];
    const server = staticServer(root, missing).listen(0, '127.0.0.1');
    await once(server, 'listening');
    await use({ root, bundle, url: `http://127.0.0.1:${server.address().port}${folder}` });
    server.close().closeAllConnections();
    base.expect(missing).toEqual([]);
  },
});
