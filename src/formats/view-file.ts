import type { ParamDefinition, ServiceDefinition } from '../model/definition.js';
import { quote } from '../model/wording.js';
import { buildServices, type Dialect } from './build-services.js';
import { type Entry, newEntry } from './entry.js';
import { Findings } from './findings.js';
import { count, ignored, type KeyReader, sets, verbatim } from './key-readers.js';
import { contentLines } from './lines.js';
import type { LoadedFile } from './loaded-file.js';
import { isTuxedoType, tuxedoType, typeLoss } from './tuxedo-types.js';

function finishParam(
  param: ParamDefinition,
  { name, line, keys }: Entry,
  findings: Findings,
): void {
  param.access = 'inout';
  if (param.count === 0) findings.report(line, `The count of ${name} must be 1 or more.`);
  const type = keys.get('type')!.text.toLowerCase();
  const loss = typeLoss(name, type, false);
  if (loss) findings.note(line, loss);
  const size = keys.get('size')!.text;
  if (size === '' || (type !== 'string' && type !== 'carray')) return;
  // The size of a string includes its terminator.
  if (/^0*[1-9]\d{0,8}$/.test(size)) param.maxLength = Number(size) - (type === 'string' ? 1 : 0);
  else findings.report(line, `size: ${quote(size)} is not a whole number above 0.`);
}

const dialect: Dialect = {
  serviceKeys: new Map<string, KeyReader<ServiceDefinition>>([
    ['inbuf', sets('inbuf', verbatim)],
    ['view', (name) => ({ inview: name, outview: name })],
  ]),
  paramKeys: new Map<string, KeyReader<ParamDefinition>>([
    ['type', sets('type', tuxedoType)],
    ['count', sets('count', count)],
    ['size', ignored],
  ]),
  neededKeys: ['type'],
  exportedByDefault: false,
  finishParam,
};

function entryWith(name: string, line: number, keys: Record<string, string>): Entry {
  const entry = newEntry(name, line);
  for (const [key, text] of Object.entries(keys)) entry.keys.set(key, { text, line });
  return entry;
}

/** `unsigned long` and the like fill one column with several words. */
function columnsOf(content: string): string[] {
  const words = content.split(/\s+/, 9);
  const length =
    [3, 2].find((n) => isTuxedoType(words.slice(0, n).join('')) && words.length > n + 4) ?? 1;
  return [words.slice(0, length).join(''), ...words.slice(length)];
}

export function isMemberLine(content: string): boolean {
  const columns = columnsOf(content);
  return columns.length >= 6 && isTuxedoType(columns[0]) && /^(\d+|-)$/.test(columns[3]!);
}

export const viewStart = /^VIEW\s+([^\s#]+)\s*(#|$)/i;

function readViews(source: string, findings: Findings): Entry[] {
  const views: Entry[] = [];
  let open: Entry | undefined;
  const reportOpenView = (): void => {
    if (open) findings.report(open.line, `${open.name} lacks its "END".`);
  };
  for (const { line, content } of contentLines(source)) {
    if (content.startsWith('$')) continue;
    const name = viewStart.exec(content)?.[1];
    if (name) {
      reportOpenView();
      views.push((open = entryWith(name, line, { inbuf: 'VIEW32', view: name })));
    } else if (!open) {
      if (views.length === 0 && !isMemberLine(content))
        findings.note(line, `${quote(content)} is taken for a title.`);
      else findings.report(line, `${quote(content)} is not between "VIEW name" and "END".`);
    } else if (/^END\s*(#|$)/i.test(content)) open = undefined;
    else {
      // The last column, the value that stands for "empty", is no default and is not needed.
      const [type = '', member = '', , count = '', , size] = columnsOf(content);
      const given = (text: string): string => (text === '-' ? '' : text);
      if (size)
        open.params.push(entryWith(member, line, { type, count: given(count), size: given(size) }));
      else
        findings.report(
          line,
          'A member has the columns type, cname, fbname, count, flags, size and null.',
        );
    }
  }
  reportOpenView();
  if (views.length === 0) findings.report(undefined, 'The file has no "VIEW name" line.');
  return views;
}

/**
 * Reads a VIEW file as an unexported service for each view, whose parameters are there to be copied.
 *
 * @throws FormatError with every problem in the file.
 */
export function readViewFile(source: string, file: string, packageName: string): LoadedFile {
  const findings = new Findings(file);
  const services = buildServices(readViews(source, findings), dialect, packageName, findings);
  return { format: 'view', services, mode: 'merge', notes: findings.finish() };
}
