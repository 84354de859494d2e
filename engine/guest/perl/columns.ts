// DBI's bound columns, which each fetch copies into the script's own variables.

import type { Scalar } from "./scalars.ts";

type Statement = { fetchrow_arrayref(): Scalar[] | null };
type Column = { value: Scalar };

const columns = new WeakMap<Statement, Column[]>();

/** `bind_columns`. Old scripts put undef before the references. */
export function bindColumns(statement: Statement, ...references: (Column | undefined)[]): boolean {
  columns.set(statement, references.filter(Boolean) as Column[]);
  return true;
}

/** `bind_col`, which counts from 1. */
export function bindColumn(statement: Statement, place: number, reference: Column): boolean {
  columns.set(statement, Object.assign(columns.get(statement) ?? [], { [place - 1]: reference }));
  return true;
}

/** The next row as a list of one reference, or nothing after the last. */
export function fetchBound(statement: Statement): Scalar[] {
  const row = statement.fetchrow_arrayref();
  if (!row) return [];
  for (const [index, cell] of row.entries()) {
    const column = columns.get(statement)?.[index];
    if (column) column.value = cell;
  }
  return [row];
}
