import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';
import { packagePath } from '../package-files.js';
import { etagOf, sendTagged } from './etag.js';

const contentTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

async function serveFile(app: FastifyInstance, url: string, ...path: string[]): Promise<void> {
  const file = packagePath('dist', ...path);
  const plain = await readFile(file);
  const etag = `W/${etagOf(plain)}`;
  let zipped: Promise<Buffer> | undefined;
  app.get(url, async (request, reply) => {
    reply.headers({
      'content-type': contentTypes[extname(file)],
      'cache-control': 'no-cache',
      vary: 'accept-encoding',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'sameorigin',
      'access-control-allow-origin': '*',
    });
    if (!/\bgzip\b/.test(request.headers['accept-encoding'] ?? '')) {
      return sendTagged(request, reply, plain, etag);
    }
    reply.header('content-encoding', 'gzip');
    return sendTagged(request, reply, await (zipped ??= promisify(gzip)(plain)), etag);
  });
}

/** A route for each built file, so that no request is ever turned into a path. */
export async function serveAssets(app: FastifyInstance, withDesigner: boolean): Promise<void> {
  for (const name of await readdir(packagePath('dist'))) {
    if (/^jolt.*\.js$/.test(name)) await serveFile(app, `/${name}`, name);
  }
  if (!withDesigner) return;
  for (const name of await readdir(packagePath('dist', 'studio'))) {
    await serveFile(app, name === 'index.html' ? '/' : `/${name}`, 'studio', name);
  }
}
