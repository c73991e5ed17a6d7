import { toNumber } from '../../src/model/expression.js';
import { type Message, type Value, valuesAt } from '../../src/model/message.js';
import { textOf } from '../core/events.js';
import type { Column } from './columns.js';

export interface Sorting {
  field: string;
  descending: boolean;
}

export function cellOf(row: Message, field: string): Value | undefined {
  const values = valuesAt(row, field);
  return values.length > 1 ? values.map(textOf).join(', ') : values[0];
}

/** Keeps the rows in which every word is found, in a value as it came or as it is shown. */
export function filterRows(
  rows: Message[],
  columns: Column[],
  filter: string,
  texts: WeakMap<Message, string>,
): Message[] {
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) return rows;
  return rows.filter((row) => {
    if (!texts.has(row)) {
      const cells = columns.map(
        ({ field, format }) => `${textOf(cellOf(row, field))} ${format(cellOf(row, field))}`,
      );
      texts.set(row, cells.join(' ').toLowerCase());
    }
    return words.every((word) => texts.get(row)!.includes(word));
  });
}

/** By size where every value is a number, `$1200.00` included. Empty cells go last either way. */
export function sortRows(
  rows: Message[],
  { field, descending }: Sorting,
  language: string,
): Message[] {
  const cells = rows.map((row) => ({ row, text: textOf(cellOf(row, field)), number: 0n }));
  const filled = cells.filter(({ text }) => text);
  const isNumeric = filled.every((cell) => (cell.number = toNumber(cell.text)!) !== null);
  const { compare } = new Intl.Collator(language, { numeric: true });
  const sign = descending ? -1 : 1;
  filled.sort(
    (a, b) =>
      sign *
      (isNumeric
        ? Number(a.number > b.number) - Number(a.number < b.number)
        : compare(a.text, b.text)),
  );
  return [...filled, ...cells.filter(({ text }) => !text)].map(({ row }) => row);
}
