import { flows, type ParamDefinition } from '../model/definition.js';
import { quote } from '../model/wording.js';
import { buildServices, type Dialect } from './build-services.js';
import { bulkDialect } from './bulk.js';
import type { Entry } from './entry.js';
import { Findings } from './findings.js';
import { joinedLines } from './lines.js';
import type { LoadedFile } from './loaded-file.js';
import { longKey, paramKeys, serviceKeys } from './mif-keys.js';
import { readEntries } from './read-entries.js';
import { typeLoss } from './tuxedo-types.js';

const textOf = (entry: Entry, key: string): string => entry.keys.get(key)?.text ?? '';

function finishParam(param: ParamDefinition, entry: Entry, findings: Findings): void {
  const { name, line } = entry;
  const least = Number(textOf(entry, 'requiredcount') || 1);
  if (flows(param, 'in') && least > 0) {
    param.required = true;
    if (least > 1) findings.note(line, `${name} needs ${least} values; only one is insisted on.`);
  }
  const size = Number(textOf(entry, 'size'));
  if (size > 0 && (param.type === 'string' || param.type === 'carray')) param.maxLength = size;
  const loss = typeLoss(name, textOf(entry, 'type'), entry.params.length > 0);
  if (loss) findings.note(line, loss);
}

const dialect: Dialect = {
  ...bulkDialect,
  serviceKeys,
  paramKeys,
  exportedByDefault: true,
  finishParam,
};

/** One output serves both the reply and the error buffer, where the file defines a name for each. */
function foldErrorFields(owner: Entry, findings: Findings): void {
  const accessOf = (param: Entry): string => textOf(param, 'access').toLowerCase();
  const outputs = new Set(
    owner.params.filter((param) => accessOf(param).includes('out')).map(({ name }) => name),
  );
  owner.params = owner.params.filter((param) => {
    foldErrorFields(param, findings);
    const access = accessOf(param);
    if (!outputs.has(param.name) || (access !== 'err' && access !== 'inerr')) return true;
    findings.note(
      param.line,
      `The error field ${param.name} gives way to the output of that name.`,
    );
    param.keys.get('access')!.text = 'in';
    return access === 'inerr';
  });
}

function noteService(service: Entry, findings: Findings): void {
  const { name, line } = service;
  const advertised = textOf(service, 'tuxservice');
  if (advertised && advertised !== name) {
    // Both systems choose the service by route, and each alias needs a route for its own buffers.
    const route = `SALT or Enduro/X must route /${encodeURIComponent(name)} to it`;
    findings.note(line, `${name} is an alias of ${quote(advertised)}, so ${route}.`);
  }
  const kind = textOf(service, 'servicetype').toLowerCase();
  if (kind && kind !== 'service') {
    findings.note(line, `${name} is of type ${quote(kind)}, and is read as request and reply.`);
  }
  if (!textOf(service, 'export')) {
    findings.note(line, `${name} has no "export=", which in Tuxedo metadata means exported.`);
  }
}

/**
 * Reads the input of Tuxedo's `tmloadrepos`.
 *
 * @throws FormatError with every problem in the file.
 */
export function readMif(source: string, file: string, packageName: string): LoadedFile {
  const findings = new Findings(file);
  const entries = readEntries(joinedLines(source), longKey, findings);
  for (const entry of entries) {
    noteService(entry, findings);
    foldErrorFields(entry, findings);
  }
  const services = buildServices(entries, dialect, packageName, findings);
  return { format: 'mif', services, mode: 'merge', notes: findings.finish() };
}
