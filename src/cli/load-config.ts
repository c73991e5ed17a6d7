import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createJiti } from 'jiti';
import { checkConfig } from '../gateway/check-config.js';
import * as gatewayApi from '../gateway/index.js';
import { JoltError, messageOf } from '../model/errors.js';

/** Runs a TypeScript configuration file, and what it imports, with no build step. */
export async function loadConfig(path: string): Promise<gatewayApi.GatewayConfig> {
  const file = resolve(path);
  if (!existsSync(file)) throw new JoltError('TPEINVAL', `There is no configuration file ${file}.`);
  // The running copy answers the import, so that errors thrown by handlers are of our own classes.
  const jiti = createJiti(file, { virtualModules: { 'jolt-forms/gateway': gatewayApi } });
  const module = await jiti.import<Record<string, unknown>>(file).catch((cause: unknown) => {
    throw new JoltError('TPEINVAL', `Cannot load ${file}: ${messageOf(cause)}`, { cause });
  });
  if (!Object.hasOwn(module, 'default'))
    throw new JoltError('TPEINVAL', `${path} has no "export default".`);
  const config = module.default;
  checkConfig(config, path);
  const near = (relative: string): string => resolve(dirname(file), relative);
  const sources = Object.entries(config.sources ?? {}).map(([name, address]): [string, string] => [
    name,
    address.includes('://') ? address : near(address),
  ]);
  return {
    ...config,
    packages: config.packages?.map(({ definitions, ...rest }) => ({
      ...rest,
      definitions: typeof definitions === 'string' ? near(definitions) : definitions,
    })),
    sources: Object.fromEntries(sources),
    forms: config.forms?.map(near),
    libraries: config.libraries?.map((library) => ({
      ...library,
      manifest: near(library.manifest),
      script: near(library.script),
    })),
  };
}
