import * as v from 'valibot';
import { httpSettingsSchema } from '../connectors/http/settings-schema.js';
import { JoltError } from '../model/errors.js';
import { authLevels } from '../model/protocol.js';
import { didYouMean, quote } from '../model/wording.js';
import type { GatewayConfig } from './config.js';
import { defaultLimits } from './limits.js';

/** A mistyped key is an error: `authLevl` must not leave a gateway open. */
function settings<Entries extends v.ObjectEntries>(entries: Entries): v.GenericSchema {
  return v.strictObject(entries, ({ expected, input }) => {
    if (expected === 'Object') return 'It must be an object.';
    if (expected !== 'never') return 'It is missing.';
    return `${quote(String(input))} is not a setting.${didYouMean(String(input), Object.keys(entries))}`;
  });
}

const texts = v.optional(v.array(v.string()));
const functions = v.optional(v.record(v.string(), v.function()));
const positive = v.optional(v.pipe(v.number(), v.gtValue(0)));

/** Timers cannot count further than 24 days. */
const seconds = v.optional(v.pipe(v.number(), v.gtValue(0), v.maxValue(2_000_000)));

const servicePackage = settings({
  name: v.pipe(v.string(), v.nonEmpty()),
  definitions: v.union([v.string(), v.instance(URL)]),
  handlers: functions,
  outside: texts,
  migrations: functions,
  anyOrigin: v.optional(v.boolean()),
});

const schema = settings({
  packages: v.optional(v.array(servicePackage)),
  authLevel: v.optional(v.picklist(authLevels)),
  appPassword: v.optional(v.string('It must be text.')),
  eventRoles: v.optional(v.record(v.string(), v.array(v.string()))),
  backends: v.optional(v.record(v.string(), httpSettingsSchema)),
  sources: v.optional(v.record(v.string(), v.string('It must be text.'))),
  forms: texts,
  libraries: v.optional(
    v.array(settings({ name: v.string(), manifest: v.string(), script: v.string(), tags: texts })),
  ),
  allowOrigins: texts,
  allowHosts: texts,
  trustProxies: texts,
  limits: v.optional(
    settings(
      Object.fromEntries(
        Object.keys(defaultLimits).map((name) => [
          name,
          name.endsWith('Seconds') ? seconds : positive,
        ]),
      ),
    ),
  ),
});

export function checkConfig(config: unknown, file: string): asserts config is GatewayConfig {
  const { issues } = v.safeParse(schema, config);
  if (!issues) return;
  const lines = issues.map(
    (issue) => `${file}: ${v.getDotPath(issue) ?? 'export default'}: ${issue.message}`,
  );
  throw new JoltError('TPEINVAL', lines.join('\n'));
}
