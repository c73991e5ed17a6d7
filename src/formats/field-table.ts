import type { ParamDefinition } from '../model/definition.js';
import { Misfit } from '../model/misfit.js';
import { quote } from '../model/wording.js';
import { nameProblem } from './definition-rules.js';
import { nameFromFile } from './file-name.js';
import { Findings } from './findings.js';
import { contentLines } from './lines.js';
import type { LoadedFile } from './loaded-file.js';
import { isTuxedoType, tuxedoType, typeLoss } from './tuxedo-types.js';

const isNumber = (text = ''): boolean => /^\d+$/.test(text);

export function isFieldLine(content: string): boolean {
  const [name, number, type] = content.split(/\s+/, 3);
  return !name!.startsWith('$') && isNumber(number) && isTuxedoType(type);
}

function readField(
  columns: string[],
  line: number,
  findings: Findings,
): ParamDefinition | undefined {
  const [name = '', number = '', typeText, , ...comment] = columns;
  if (!typeText) return void findings.report(line, `${quote(name)} needs a number and a type.`);
  const problem = nameProblem(name);
  if (problem) findings.report(line, problem);
  if (!isNumber(number)) findings.report(line, `${quote(number)} is not a field number.`);
  const type = tuxedoType(typeText);
  if (type instanceof Misfit) return void findings.report(line, `type: ${type.message}`);
  const loss = typeLoss(name, typeText, false);
  if (loss) findings.note(line, loss);
  const description = comment.join(' ');
  return {
    name,
    type,
    access: 'inout',
    count: 1,
    ...(description !== '' && description !== '-' && { description }),
    ...(type === 'group' && { params: [] }),
  };
}

/**
 * Reads an FML field table as one unexported service, whose parameters are there to be copied.
 *
 * @throws FormatError with every problem in the file.
 */
export function readFieldTable(source: string, file: string, packageName: string): LoadedFile {
  const findings = new Findings(file);
  const fields = new Map<string, ParamDefinition>();
  let hasBegun = false;
  for (const { line, content } of contentLines(source)) {
    if (content.startsWith('$')) continue;
    const columns = content.split(/\s+/);
    const isBase = columns[0]!.toLowerCase() === '*base';
    hasBegun ||= isBase || isNumber(columns[1]) || isTuxedoType(columns[2]);
    if (!hasBegun) findings.note(line, `${quote(content)} is taken for a title.`);
    else if (isBase) {
      if (!isNumber(columns[1])) findings.report(line, '"*base" needs a whole number.');
    } else {
      const field = readField(columns, line, findings);
      if (!field) continue;
      if (fields.has(field.name))
        findings.note(line, `${field.name} is repeated; the first is kept.`);
      else fields.set(field.name, field);
    }
  }
  if (fields.size === 0) findings.report(undefined, 'The field table has no fields.');
  const service = {
    name: nameFromFile(file),
    package: packageName,
    exported: false,
    inbuf: 'FML32',
    outbuf: 'FML32',
    params: [...fields.values()],
  };
  return { format: 'fields', services: [service], mode: 'merge', notes: findings.finish() };
}
