import { readFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { newToken } from '../gateway/security/tokens.js';
import { type GatewayOptions, logLevels, startGateway } from '../gateway/start-gateway.js';
import { JoltError, messageOf } from '../model/errors.js';
import { type AuthLevel, authLevels } from '../model/protocol.js';
import {
  collect,
  locationOf,
  type ProjectFlags,
  readConfig,
  withProjectFlags,
} from './project-flags.js';

interface ServeFlags extends ProjectFlags {
  port: number;
  host: string;
  allowOrigin?: string[];
  allowHost?: string[];
  trustProxy?: string[];
  auth?: AuthLevel;
  tlsCert?: string;
  tlsKey?: string;
  logLevel: GatewayOptions['logLevel'];
  open: boolean;
}

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function readTls({ tlsCert, tlsKey }: ServeFlags): GatewayOptions['tls'] {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey)
    throw new JoltError('TPEINVAL', 'TLS needs both --tls-cert and --tls-key.');
  try {
    return { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
  } catch (cause) {
    throw new JoltError('TPEOS', `Cannot read the TLS files: ${messageOf(cause)}`, { cause });
  }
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
  const adminToken = process.env.JOLT_ADMIN_TOKEN || (designer ? newToken() : undefined);
  const gateway = await startGateway({
    ...config,
    allowOrigins: [...(config.allowOrigins ?? []), ...(flags.allowOrigin ?? [])],
    allowHosts: [...(config.allowHosts ?? []), ...(flags.allowHost ?? [])],
    trustProxies: [...(config.trustProxies ?? []), ...(flags.trustProxy ?? [])],
    authLevel: flags.auth ?? config.authLevel,
    appPassword: process.env.JOLT_APP_PASSWORD || config.appPassword,
    adminToken,
    ...locationOf(flags),
    port: flags.port,
    host: flags.host,
    tls: readTls(flags),
    logLevel: flags.logLevel,
    designer,
  });
  // One handler's forgotten `await` must not take every other service down with it.
  process.on('unhandledRejection', (error) => gateway.logFault(error));
  process.once('uncaughtException', (error) => {
    gateway.logFault(error);
    void gateway.close().then(() => process.exit(1));
  });
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => void gateway.close().then(() => process.exit()));
  }
  // After the #, the token reaches neither a server's log nor a Referer.
  const address = designer
    ? `${gateway.url}/#token=${encodeURIComponent(adminToken!)}`
    : gateway.url;
  console.log(`Jolt Forms ${designer ? 'studio' : 'gateway'} is ready at ${address}`);
  if (designer && flags.open) await openInBrowser(address);
}

export function serveCommand(name: 'studio' | 'serve'): Command {
  const designer = name === 'studio';
  const logLevel = new Option('--log-level <level>', 'what to log; debug adds every call');
  return withProjectFlags(new Command(name))
    .description(`run the gateway ${designer ? 'with' : 'without'} the designer`)
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort, 8000)
    .option('--host <address>', 'the address to listen on', 'localhost')
    .option(
      '--allow-origin <origin>',
      'admit pages of this origin; null for files on disk',
      collect,
    )
    .option('--allow-host <name>', 'answer under this host name', collect)
    .option('--trust-proxy <address>', "believe this relay's X-Forwarded-For", collect)
    .addOption(new Option('--auth <level>', 'what a logon takes').choices(authLevels))
    .option('--tls-cert <file>', 'serve HTTPS with this certificate chain (PEM)')
    .option('--tls-key <file>', 'and this private key (PEM)')
    .addOption(logLevel.choices(logLevels).default('warn'))
    .addOption(new Option('--no-open', 'do not open a browser').hideHelp(!designer))
    .action((flags: ServeFlags) => serve(flags, designer));
}
