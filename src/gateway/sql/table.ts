import type { ParamDefinition } from '../../model/definition.js';

export interface TableName {
  /** As it is listed: with its schema, unless the bare name finds it. */
  name: string;
  /** As a statement writes it. */
  sql: string;
  isView: boolean;
}

export type ColumnShape = Pick<ParamDefinition, 'type' | 'maxLength' | 'values' | 'format'>;

export interface Column {
  name: string;
  shape: ColumnShape;
  isNullable: boolean;
  /** Its place in the primary key, from 1; else 0. */
  keyPosition: number;
  /** The database supplies it: a generated key, or a computed column. */
  isGenerated: boolean;
  defaultSql?: string;
  /** SQLite converts nothing for a column without a type, so 1 is not '1' there. */
  isUntyped?: boolean;
}

export type ReadRows = <Row>(sql: string, ...parameters: unknown[]) => Promise<Row[]>;

/** How one kind of database describes its tables. */
export interface Catalogue {
  tables(read: ReadRows): Promise<TableName[]>;
  columns(read: ReadRows, table: TableName): Promise<Column[]>;
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;
