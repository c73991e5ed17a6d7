import assert from 'node:assert/strict';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { generate } from 'selfsigned';
import { eventually } from './eventually.js';
import { directoryWith, launch } from './jolt-process.js';
import { freePort } from './postgres.js';

export const nginxCommand = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((directory) => join(directory, 'nginx'))
  .find((file) => existsSync(file));

/** nginx with the shipped configuration, changed only where its first lines say to. */
export async function startNginx(gatewayPorts) {
  const [port, pems] = await Promise.all([
    freePort(),
    generate([{ name: 'commonName', value: 'localhost' }]),
  ]);
  const site = readFileSync('templates/nginx.conf', 'utf8')
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace(/:800([12]) /g, (_, number) => `:${gatewayPorts[number - 1]} `)
    .replaceAll('/etc/jolt/', '');
  const temporaries = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const home = directoryWith({
    'cert.pem': pems.cert,
    'key.pem': pems.private,
    'site.conf': site,
    'nginx.conf': `daemon off; pid nginx.pid; events {} http { access_log off; ${temporaries.join(' ')} include site.conf; }`,
  });
  // Started by root, its workers run as another user.
  chmodSync(home, 0o755);
  const nginx = launch(nginxCommand, ['-p', home, '-c', 'nginx.conf', '-e', 'stderr']);
  await eventually(() => assert.ok(existsSync(join(home, 'nginx.pid')), nginx.output.stderr));
  return { url: `https://127.0.0.1:${port}`, stop: nginx.stop };
}
