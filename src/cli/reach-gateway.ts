import { type Command, Option } from 'commander';
import { newToken } from '../gateway/security/tokens.js';
import { startGateway } from '../gateway/start-gateway.js';
import { JoltError } from '../model/errors.js';
import type { Credentials } from '../model/protocol.js';
import { askSecret } from './ask-secret.js';
import { dataDirectory, type ProjectFlags, readConfig, withProjectFlags } from './project-flags.js';

export interface GatewayFlags extends ProjectFlags {
  url?: string;
  user?: string;
}

export type GatewayAccess = Credentials & { url: string };

export function withGatewayFlags(command: Command): Command {
  const url = new Option('--url <address>', 'use this running gateway, not the database directly');
  return withProjectFlags(command)
    .addOption(url.conflicts(['demo', 'data', 'config']))
    .option('--user <name>', 'log on as this user; the password is JOLT_PASSWORD, or is asked for');
}

/**
 * Runs `job` against the gateway at `--url`, or else against one started on the project for just
 * that long. Whoever can open the database is its administrator.
 */
export async function withGateway<Result>(
  flags: GatewayFlags,
  job: (access: GatewayAccess) => Promise<Result>,
): Promise<Result> {
  const { JOLT_PASSWORD, JOLT_APP_PASSWORD, JOLT_ADMIN_TOKEN } = process.env;
  const { url, user: userName } = flags;
  const userPassword =
    userName && (JOLT_PASSWORD || (await askSecret(`Password for ${userName}: `)));
  if (userName && !userPassword)
    throw new JoltError('TPEINVAL', `No password was given for ${userName}.`);
  const asUser = { userName, userPassword, appPassword: JOLT_APP_PASSWORD };
  if (url)
    return job({ url, ...asUser, token: userName ? undefined : JOLT_ADMIN_TOKEN || undefined });
  const adminToken = newToken();
  const config = await readConfig(flags);
  const gateway = await startGateway({
    ...config,
    data: dataDirectory(flags),
    port: 0,
    adminToken,
  });
  try {
    const credentials = userName
      ? { ...asUser, appPassword: config.appPassword }
      : { token: adminToken };
    return await job({ url: gateway.url, ...credentials });
  } finally {
    await gateway.close();
  }
}
