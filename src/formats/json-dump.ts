import type { ServiceDefinition } from '../model/definition.js';
import { messageOf } from '../model/errors.js';
import { isRecord } from '../model/message.js';
import { quote } from '../model/wording.js';
import { type DefinitionProblem, definitionProblems } from './check-definition.js';
import { Findings } from './findings.js';
import { FormatError } from './format-error.js';
import { brokenLine, lineFinder } from './json-lines.js';
import type { Dump, LoadedFile } from './loaded-file.js';

const version = 1;

function parse(source: string, file: string): unknown {
  try {
    return JSON.parse(source);
  } catch (error) {
    const message = `This is not valid JSON: ${messageOf(error).replace(/\s+/g, ' ')}`;
    throw new FormatError(file, [{ line: brokenLine(source), message }]);
  }
}

function* problemsOf(data: unknown): Generator<DefinitionProblem, void, void> {
  if (isRecord(data) && typeof data.version === 'number' && data.version > version) {
    const message = `This dump is of version ${data.version}, and this Jolt Forms reads version ${version}. Upgrade to load it.`;
    return yield { path: ['version'], message };
  }
  if (!isRecord(data) || !Array.isArray(data.services)) {
    const message =
      'This JSON is neither a dump, which has "version" and a list of "services", nor OpenAPI, which has "openapi" or "swagger".';
    return yield { path: [], message };
  }
  if (data.version !== version)
    yield { path: ['version'], message: `"version" must be ${version}.` };
  for (const key of Object.keys(data)) {
    if (key === 'version' || key === 'services') continue;
    yield { path: [key], message: `${quote(key)} is not a key of a dump.` };
  }
  const names = new Set<string>();
  for (const [index, service] of (data.services as unknown[]).entries()) {
    for (const { path, message } of definitionProblems(service, `services[${index}]`)) {
      yield { path: ['services', index, ...path], message };
    }
    if (!isRecord(service) || typeof service.name !== 'string') continue;
    if (names.has(service.name)) {
      yield { path: ['services', index, 'name'], message: `${service.name} is already defined.` };
    }
    names.add(service.name);
  }
}

/**
 * Reads what `writeJsonDump` wrote.
 *
 * @throws FormatError with every problem in the file.
 */
export function readJsonDump(source: string, file: string): LoadedFile {
  const data = parse(source, file);
  const findings = new Findings(file);
  let lineOf: ReturnType<typeof lineFinder> | undefined;
  for (const { path, message } of problemsOf(data)) {
    findings.report((lineOf ??= lineFinder(source))(path), message);
  }
  const notes = findings.finish();
  const { services } = data as { services: ServiceDefinition[] };
  return { format: 'json', services, mode: 'replace', notes };
}

export function escapeUnicode(text: string): string {
  return text.replace(
    /[\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function writeJsonDump(services: ServiceDefinition[]): Dump {
  // Files are normalised as they are read, so text that this would change is written as escapes.
  const lines = JSON.stringify({ version, services }, undefined, 2)
    .split('\n')
    .map((line) => (line.normalize('NFC') === line ? line : escapeUnicode(line)));
  return { text: `${lines.join('\n')}\n`, losses: [] };
}
