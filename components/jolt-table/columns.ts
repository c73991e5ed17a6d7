import { flows, listPaths, type ParamDefinition } from '../../src/model/definition.js';
import { isRecord, type Message, valuesAt } from '../../src/model/message.js';
import { isNumeric } from '../../src/model/scalar.js';
import { readableName } from '../../src/model/wording.js';
import { type Formatter, formatter } from '../core/formats.js';
import type { JoltColumnElement } from '../jolt-column/index.js';

export interface Column {
  /** Its path within a row. */
  field: string;
  label: string;
  format: Formatter;
  /** Its values are numbers: they sort by size, and line up at the end. */
  isNumber: boolean;
}

/** The group whose occurrences are the rows: the one that is named, or the only thing that repeats. */
export function groupOf(
  params: ParamDefinition[],
  field: string,
): [string, ParamDefinition] | undefined {
  const outputs = listPaths(params).filter(([, param]) => flows(param, 'out'));
  if (field) return outputs.find(([path, { type }]) => path === field && type === 'group');
  const [first] = outputs.filter(([, { count }]) => count !== 1);
  return first?.[1].type === 'group' ? first : undefined;
}

/** The fields that a row has, by their paths within it. */
export function rowFields(params: ParamDefinition[], field: string): Map<string, ParamDefinition> {
  const group = groupOf(params, field)?.[1];
  const repeats = ({ name, count }: ParamDefinition): boolean =>
    count !== 1 && (!field || name === field);
  const members = group?.params ?? params.filter(repeats);
  return new Map(
    listPaths(members).filter(([, param]) => param.type !== 'group' && flows(param, 'out')),
  );
}

export function toColumn(
  { field, label, format, currency }: Partial<JoltColumnElement>,
  param: ParamDefinition | undefined,
  language: string,
): Column {
  const kind = format || (param?.format ?? param?.type);
  return {
    field: field!,
    label: label ?? param?.label ?? readableName(field!),
    format: formatter(language, kind, currency),
    isNumber: kind === 'number' || kind === 'money' || (!format && isNumeric(param?.type)),
  };
}

/** The occurrences of a group, or else parallel occurrences of `fields` set side by side. */
export function rowsOf(
  output: Message | undefined,
  group: string | undefined,
  fields: string[],
): Message[] {
  if (group) return valuesAt(output, group).filter((row): row is Message => isRecord(row));
  const columns = fields.map((field) => valuesAt(output, field));
  const length = Math.max(0, ...columns.map((values) => values.length));
  return Array.from({ length }, (_, row) =>
    Object.fromEntries(fields.map((field, column) => [field, columns[column]![row] ?? null])),
  );
}

/** In characters, from a sample: the rows that are drawn change, and the columns must not. */
export function widthOf({ field, label, format }: Column, rows: Message[]): number {
  const lengths = rows.slice(0, 100).map((row) => format(valuesAt(row, field)[0]).length);
  return Math.min(40, Math.max(label.length + 2, ...lengths)) + 3;
}
