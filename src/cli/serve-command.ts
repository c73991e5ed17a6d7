import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { GatewayConfig } from '../gateway/config.js';
import { packagePath } from '../gateway/package-files.js';
import { startGateway } from '../gateway/start-gateway.js';
import { loadConfig } from './load-config.js';

interface ServeFlags {
  demo?: boolean;
  port: number;
  host: string;
  data?: string;
  config?: string;
  allowOrigin?: string[];
  allowHost?: string[];
  open: boolean;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

async function readConfig({ demo, config }: ServeFlags): Promise<GatewayConfig> {
  if (demo) return loadConfig(packagePath('demo', 'jolt.config.ts'));
  return config || existsSync('jolt.config.ts') ? loadConfig(config ?? 'jolt.config.ts') : {};
}

async function openInBrowser(url: string): Promise<void> {
  const { CI, DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  const hasDesktop = process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME;
  if (CI || !hasDesktop) return;
  const { default: open } = await import('open');
  await open(url).catch(() => console.log('No browser could be opened; use the address above.'));
}

async function serve(flags: ServeFlags, designer: boolean): Promise<void> {
  const config = await readConfig(flags);
  const gateway = await startGateway({
    ...config,
    allowOrigins: [...(config.allowOrigins ?? []), ...(flags.allowOrigin ?? [])],
    allowHosts: [...(config.allowHosts ?? []), ...(flags.allowHost ?? [])],
    data: flags.data ?? (flags.demo ? join('.jolt', 'demo') : '.jolt'),
    port: flags.port,
    host: flags.host,
    designer,
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void gateway.close().then(() => process.exit()));
  }
  console.log(`Jolt Forms ${designer ? 'studio' : 'gateway'} is ready at ${gateway.url}`);
  if (designer && flags.open) await openInBrowser(gateway.url);
}

export function serveCommand(name: 'studio' | 'serve'): Command {
  const designer = name === 'studio';
  return new Command(name)
    .description(`run the gateway ${designer ? 'with' : 'without'} the designer`)
    .addOption(new Option('--demo', 'serve the demo bank').conflicts('config'))
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort, 8000)
    .option('--host <address>', 'the address to listen on', 'localhost')
    .option('--data <dir>', 'where the database is kept (default: .jolt; .jolt/demo for the demo)')
    .option('--config <file>', 'the configuration (default: jolt.config.ts, if there is one)')
    .option(
      '--allow-origin <origin>',
      'admit pages of this origin; null for files on disk',
      collect,
    )
    .option('--allow-host <name>', 'answer under this host name', collect)
    .addOption(new Option('--no-open', 'do not open a browser').hideHelp(!designer))
    .action((flags: ServeFlags) => serve(flags, designer));
}
