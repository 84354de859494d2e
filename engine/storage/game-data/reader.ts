import { createRequire } from "node:module";
import type Libsql from "libsql";
import { InputError, messageOf } from "../../base/input/errors.ts";
import {
  type Cell,
  GAME_DATA_FILE,
  GAME_DATA_ID,
  GAME_DATA_VERSION,
  type Key,
  storedKey,
  storedName,
  TABLES,
  type TableName,
  type TableSpec,
} from "./format.ts";
import { DataRow } from "./row.ts";

const REPAIR = "Run import-data again, or delete it.";
/** Scripts can name any id, so what is remembered has an end. */
const MOST_REMEMBERED = 50_000;
const LAST_LETTER = "\u{10FFFF}";

interface Table {
  readonly places: ReadonlyMap<string, number>;
  readonly defaults: DataRow;
  /** The places of the columns that tell its rows apart, unless it lacks them. */
  readonly identity: readonly number[] | undefined;
}

type Run = [key: Key, rows: Cell[][]];

/** An open game-data.db. It never changes: an import puts a new file in its place, and this goes on reading the old. */
export class GameData {
  /** Equal for two files with the same rows. */
  readonly fingerprint: string;
  private readonly database: Libsql.Database;
  private readonly names: ReadonlySet<string>;
  private readonly tables: Map<TableName, Table> = new Map();
  private readonly statements: Map<string, Libsql.Statement> = new Map();
  private readonly remembered: Map<string, unknown> = new Map();

  /** `path` is absolute, so that the driver never takes it for a URL. */
  constructor(path: string) {
    const Database = createRequire(import.meta.url)("libsql") as typeof Libsql;
    this.database = guarded(() => new Database(path));
    const [application, version] = this.json<number[]>(
      "SELECT json_array(application_id, user_version) AS json FROM pragma_application_id, pragma_user_version",
    );
    if (application !== GAME_DATA_ID) throw refusal(`was not written by import-data. ${REPAIR}`);
    if (version! > GAME_DATA_VERSION) {
      throw refusal(`was written by a newer questhost (format ${version}). Upgrade, or run import-data again.`);
    }
    // Saves a lock and a look at the header for each query.
    guarded(() => this.database.exec("PRAGMA query_only = ON; BEGIN"));
    this.names = new Set(this.json<string[]>("SELECT json_group_array(name) AS json FROM tables WHERE count > 0"));
    this.fingerprint = this.json("SELECT json_quote(max(value)) AS json FROM meta WHERE name = 'fingerprint'");
  }

  /** Whether it has any row of this table. */
  has(table: TableName): boolean {
    return this.names.has(table);
  }

  hasColumn(table: TableName, column: string): boolean {
    return this.has(table) && this.table(table).places.has(column);
  }

  /** The columns' defaults, which tell apart schemas that differ only in what a value means. */
  defaults(table: TableName): DataRow | undefined {
    return this.has(table) ? this.table(table).defaults : undefined;
  }

  /** The rows with this key (see `TABLES`), in the source's order. */
  rows(table: TableName, ...key: Key[]): readonly DataRow[] {
    if (!this.has(table)) return [];
    const wanted = storedKey(key);
    return this.remember(`${table} ${wanted}`, () => this.rowsIn(table, this.select(table, "key = ?", [wanted])));
  }

  row(table: TableName, ...key: Key[]): DataRow | undefined {
    return this.rows(table, ...key)[0];
  }

  /** The rows of many keys in one query. `rows` then has them at hand. */
  rowsOfAll(table: TableName, keys: readonly number[]): DataRow[] {
    if (!this.has(table)) return [];
    const runs = new Map<Key, Run[]>(keys.map((key) => [key, []]));
    const unread = [...runs.keys()].filter((key) => !this.remembered.has(`${table} ${key}`));
    const found = this.select(table, "key IN (SELECT value FROM json_each(?))", [JSON.stringify(unread)]);
    for (const run of found) runs.get(run[0])!.push(run);
    for (const key of unread) this.remember(`${table} ${key}`, () => this.rowsIn(table, runs.get(key)!));
    return [...runs.keys()].flatMap((key) => this.rows(table, key));
  }

  /** For small tables. */
  all(table: TableName): readonly DataRow[] {
    return this.has(table) ? this.remember(table, () => this.rowsIn(table, this.select(table, "1", []))) : [];
  }

  /** The ids of the rows whose name is, starts with or contains a text, shortest name first. */
  idsByName(table: TableName, text: string, match: "is" | "starts" | "contains", limit: number): number[] {
    if (!this.has(table)) return [];
    const name = storedName(text);
    const [test, values] = (
      {
        is: ["name = ?", [name]],
        starts: ["name BETWEEN ? AND ?", [name, name + LAST_LETTER]],
        contains: ["name IS NOT NULL AND instr(name, ?)", [name]],
      } as const
    )[match];
    const found = `SELECT DISTINCT key FROM "${table}" WHERE ${test} ORDER BY length(name), name, key LIMIT ?`;
    return this.json(`SELECT json_group_array(key) AS json FROM (${found})`, [...values, limit]);
  }

  /** Keeps what was worked out from the rows. It may be forgotten at any time, so `make` must depend on them alone. */
  remember<T>(name: string, make: () => T): T {
    const known = this.remembered.get(name);
    if (known !== undefined || this.remembered.has(name)) return known as T;
    const made = make();
    if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
    this.remembered.set(name, made);
    return made;
  }

  private table(name: TableName): Table {
    const known = this.tables.get(name);
    if (known) return known;
    const [columns, defaults] = this.json<[string[], Cell[]]>(
      "SELECT '[' || columns || ',' || defaults || ']' AS json FROM tables WHERE name = ?",
      [name],
    );
    const places = new Map(columns.map((column, place) => [column, place]));
    const { key, within = [] }: TableSpec = TABLES[name];
    const isTold = within.length === 0 || within.some((column) => places.has(column));
    const identity = isTold ? [...key, ...within].flatMap((column) => places.get(column) ?? []) : undefined;
    const table = { places, defaults: new DataRow(places, defaults), identity };
    this.tables.set(name, table);
    return table;
  }

  /** Each run of rows, with its key. */
  private select(table: TableName, test: string, values: readonly Key[]): Run[] {
    const found = `SELECT '[' || json_quote(key) || ',' || rows || ']' AS run FROM "${table}" WHERE ${test} ORDER BY rowid`;
    return this.json(`SELECT '[' || ifnull(group_concat(run), '') || ']' AS json FROM (${found})`, values);
  }

  /** Without those that a later one replaces. */
  private rowsIn(table: TableName, runs: readonly Run[]): DataRow[] {
    const { places, identity } = this.table(table);
    const all = runs.length === 1 ? runs[0]![1] : runs.flatMap(([, rows]) => rows);
    if (all.length < 2 || !identity) return all.map((cells) => new DataRow(places, cells));
    const latest = new Map<string, DataRow>();
    for (const cells of all) {
      let name = "";
      for (const place of identity) name += `${cells[place]},`;
      latest.set(name, new DataRow(places, cells));
    }
    return [...latest.values()];
  }

  /** Each answer crosses from the driver as one JSON text, which is faster than its rows. */
  private json<T>(sql: string, values: readonly Key[] = []): T {
    return guarded(() => {
      // As bytes, because the driver aborts the process at bad UTF-8.
      const statement =
        this.statements.get(sql) ?? this.database.prepare(`SELECT CAST(json AS BLOB) FROM (${sql})`).raw();
      this.statements.set(sql, statement);
      const [bytes] = statement.get(values) as [Uint8Array];
      return JSON.parse(Buffer.from(bytes).toString());
    });
  }
}

function refusal(cause: string): InputError {
  return new InputError(`The game data ${cause}`, { file: GAME_DATA_FILE });
}

function guarded<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw refusal(`cannot be read (${messageOf(error)}). ${REPAIR}`);
  }
}
