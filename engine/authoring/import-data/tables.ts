// Takes rows from any source, matches their columns by name, and hands them to the file.

import { plural } from "../../base/input/index.ts";
import {
  type Cell,
  storedKey,
  storedName,
  TABLES,
  type TableName,
  type TableSpec,
} from "../../storage/game-data/index.ts";
import type { GameDataWriter, TableWriter } from "../../storage/game-data/writer.ts";
import { numberOf, type Value } from "./sql-values.ts";

/** What older schemas call a table. */
const FORMER_NAMES: ReadonlyMap<string, TableName> = new Map([["activities", "task_activities"]]);

export interface Column {
  /** In lower case. */
  readonly name: string;
  readonly isNumeric: boolean;
  readonly fallback: Cell;
}

export interface RowSink {
  /** How many values a row has. */
  readonly width: number;
  /** It may keep and change the array. */
  add(values: Value[]): void;
  mismatch(count: number): string;
}

interface Table {
  columns: readonly Column[] | undefined;
  writer: TableWriter | undefined;
  /** The source has dropped or emptied it. Its rows stay until others come, as a set of dumps has no sure order. */
  isEmptied: boolean;
  /** The last that was opened, for dumps with a statement for each row. */
  last?: { readonly names: string; readonly sink: RowSink } | undefined;
}

function tableNamed(name: string): TableName | undefined {
  return Object.hasOwn(TABLES, name) ? (name as TableName) : FORMER_NAMES.get(name);
}

/** Some programs quote every value. */
function typed(value: Cell, isNumeric: boolean): Cell {
  return isNumeric && typeof value === "string" && value !== "" ? numberOf(value) : value;
}

export class Tables {
  /** Tables whose rows were given twice, of which the later were kept. */
  readonly repeated: Set<TableName> = new Set();
  /** Statements that would change rows or columns, and where the first is. */
  readonly passedOver: { count: number; first?: string } = { count: 0 };
  private readonly byName: Map<TableName, Table> = new Map();

  constructor(private readonly file: GameDataWriter) {}

  wants(name: string): boolean {
    return tableNamed(name) !== undefined;
  }

  /** Undefined if the source has not mentioned it. */
  columnsOf(name: TableName): readonly string[] | undefined {
    const table = this.byName.get(name);
    return table?.writer?.columns ?? table?.columns?.map((column) => column.name);
  }

  define(name: string, columns: readonly Column[], keepsExisting: boolean): void {
    const table = this.table(name);
    if (keepsExisting && table.columns && !table.isEmptied) return;
    table.columns = columns;
    this.empty(name);
  }

  empty(name: string): void {
    if (this.wants(name)) Object.assign(this.table(name), { isEmptied: true, last: undefined });
  }

  passOver(place: () => string): void {
    this.passedOver.count++;
    this.passedOver.first ??= place();
  }

  /** Undefined if nothing says what the columns are. */
  open(name: string, given: readonly string[] | undefined): RowSink | undefined {
    const table = this.table(name);
    const names = given?.join() ?? "";
    if (table.last?.names === names) return table.last.sink;
    const columns = given ?? table.columns?.map((column) => column.name);
    if (!columns) return undefined;
    table.last = { names, sink: this.sink(tableNamed(name)!, table, columns) };
    return table.last.sink;
  }

  private table(name: string): Table {
    const key = tableNamed(name)!;
    if (!this.byName.has(key)) this.byName.set(key, { columns: undefined, writer: undefined, isEmptied: true });
    return this.byName.get(key)!;
  }

  private writerOf(name: TableName, table: Table): TableWriter {
    if (table.writer && !table.isEmptied) return table.writer;
    if (table.writer?.count) this.repeated.add(name);
    const writer = this.file.start(name);
    for (const column of table.columns ?? []) {
      writer.columns.push(column.name);
      writer.defaults.push(typed(column.fallback, column.isNumeric));
    }
    Object.assign(table, { writer, isEmptied: false });
    return writer;
  }

  private sink(name: TableName, table: Table, given: readonly string[]): RowSink {
    let store: RowSink["add"] | undefined;
    return {
      width: given.length,
      mismatch: (count) => `This row of ${name} has ${plural(count, "value")}, for ${plural(given.length, "column")}.`,
      add: (values) => {
        // Only a row replaces what an earlier dump gave: a table without any does not.
        store ??= storer(this.writerOf(name, table), table.columns ?? [], given);
        store(values);
      },
    };
  }
}

function storer(writer: TableWriter, defined: readonly Column[], given: readonly string[]): RowSink["add"] {
  const { columns, defaults } = writer;
  for (const name of given) if (!columns.includes(name)) defaults[columns.push(name) - 1] = null;
  const spec: TableSpec = TABLES[writer.table];
  const keys = spec.key.map((name) => columns.indexOf(name));
  // Such rows could never be found. The summary names the column.
  if (keys.includes(-1)) return () => {};
  const title = columns.indexOf(spec.name ?? "");
  const places = columns.map((name) => given.indexOf(name));
  const isInOrder = places.every((place, index) => place === index) && places.length === given.length;
  const isNumeric = columns.map((name) => defined.find((column) => column.name === name)?.isNumeric ?? false);
  return (values) => {
    const row = isInOrder ? values : places.map((place) => values[place]);
    for (let index = 0; index < row.length; index++) {
      const value = row[index];
      if (typeof value !== "number")
        row[index] = value === undefined ? defaults[index] : typed(value, isNumeric[index]!);
    }
    const name = title < 0 ? null : storedName(String(row[title] ?? ""));
    writer.add(storedKey(keys.map((index) => row[index] ?? null)), name, JSON.stringify(row));
  };
}
