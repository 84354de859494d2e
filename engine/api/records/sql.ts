// SQL is the game's to run. A query is the question `query`, and any other statement the `call` effect `execute`.

import { type Data, type Field, field, isMapping } from "../../base/fields/index.ts";
import { enrolAsked } from "../../core/answers/answer.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { database, quest, statement } from "../../core/definitions/classes.ts";
import { ask } from "../../core/definitions/function.ts";
import { Database, type Row, Statement } from "../../core/world/sql.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { coded } from "../rows.ts";

const { data, integer, list, text } = field;

const DATABASES = ["default", "content"];
const MOST_VALUES = 1000;
const LONGEST_NAME = 256;
const ROWS = list("", data().where(isMapping, "a mapping from column to value")) as Field<Row[]>;

function query(self: Database, sql: string, values: Data[]): Row[] {
  return ask(self, "query", [sql, values], ROWS);
}

function checkOpen(self: Database | Statement): void {
  if (self.isClosed) throw new ScriptError(`this ${self.apiClass.name} has been closed.`);
}

function remeasure(self: Statement): void {
  const size = self.sql.length + JSON.stringify([self.values, self.rows]).length;
  const before = self.size;
  self.size = size;
  self.zone.runner.guest.hold(size - before);
}

function prepare(self: Database, sql: string): Statement {
  checkOpen(self);
  const prepared = new Statement(self, sql);
  remeasure(prepared);
  return prepared;
}

/** Lua gives the values as one table, and Perl one by one. Without any, those that were bound stand. */
function execute(self: Statement, given: Data[]): true {
  checkOpen(self);
  const [first] = given;
  const values = given.length === 1 && typeof first === "object" && first !== null ? Object.values(first) : given;
  if (values.length > 0) self.values = values.map((value) => value ?? null);
  self.rows = undefined;
  self.fetched = 0;
  if (self.isQuery) self.rows = query(self.connection, self.sql, self.values);
  else self.zone.forward("execute", self.name, [self.sql, self.values]);
  remeasure(self);
  return true;
}

/** DBI's shortcuts, which take attributes before the values. */
function run(self: Database, sql: string, values: Data[]): Statement {
  const prepared = new Statement(self, sql);
  checkOpen(self);
  execute(prepared, values);
  self.zone.runner.guest.hold(-prepared.size);
  return prepared;
}

function nextRow(self: Statement): Row | null {
  checkOpen(self);
  const row = self.rows?.[self.fetched];
  if (row) self.fetched++;
  return row ?? null;
}

function remainingRows(self: Statement, slice: Data | undefined): unknown[] {
  const rows = self.rows?.slice(self.fetched) ?? [];
  self.fetched += rows.length;
  return isMapping(slice) ? rows : rows.map(Object.values);
}

function cellsOf(row: Row | null): Data[] | null {
  return row && Object.values(row);
}

function outcome(name: string, self: Statement): number {
  return ask(self, name, [self.sql, self.values], integer());
}

function close(self: Database | Statement): void {
  self.isClosed = true;
}

const TRANSACTIONS = [
  ["begin_work", "START TRANSACTION"],
  ["commit", "COMMIT"],
  ["rollback", "ROLLBACK"],
] as const;

const NO_ATTRIBUTES = { unused: { attributes: "they only tune Perl's driver" } };

export const SQL: readonly LazyTable[] = [
  coded(quest, ({ model }) => [
    model(
      "database(| which own_connection:flag) Database - One of `Database`: Lua's `Database(…)`, and Perl's `Database::new` and `plugin::LoadMysql`.",
      ({ zone }, which: number = 0) => {
        if (DATABASES[which] === undefined)
          throw new ScriptError('"which" must be Database.Default or Database.Content.');
        return new Database(zone, DATABASES[which]);
      },
      { unused: { own_connection: "the game keeps the connections" } },
    ),
    model(
      "database(host:text user:text password:text name port) Database - Another database, which goes by `user@host:port/name`.",
      ({ zone }, host: string, user: string, _password: string, name: string, port: number) =>
        new Database(zone, `${user}@${host}:${port}/${name}`.slice(0, LONGEST_NAME)),
      { unused: { password: "it would end up in effects and recordings, so the game must have its own" } },
    ),
    model(
      "connect_database(source:text | user:text password:text attributes:data) Database - Perl's `DBI->connect`. The database goes by `user@source`.",
      ({ zone }, source: string, user: string = "") =>
        new Database(zone, `${user}@${source.replace(/;\s*(?:password|pwd)=[^;]*/gi, "")}`.slice(0, LONGEST_NAME)),
      {
        unused: {
          ...NO_ATTRIBUTES.unused,
          password: "it would end up in effects and recordings, so the game must have its own",
        },
      },
    ),
  ]),
  coded(database, ({ model }) => [
    model("prepare/prepare_cached(sql:text) Statement - A statement, with a ? for each value.", prepare),
    enrolAsked(
      database.define(
        "query",
        "asked",
        {
          doc: "The rows that a query finds, each a mapping from column to value in the columns' order.",
          params: [text("sql"), list("values", data().orNull()).optional([])],
          returns: ROWS,
        },
        query,
      ),
    ),
    model(
      "do(sql:text | attributes:data ...values:data) flag - Prepares a statement and executes it.",
      (self, sql: string, _attributes: Data, values: Data[]) => Boolean(run(self, sql, values)),
      NO_ATTRIBUTES,
    ),
    model(
      "selectrow_array(sql:text | attributes:data ...values:data) data[] - The values of a query's first row.",
      (self, sql: string, _attributes: Data, values: Data[]) => cellsOf(nextRow(run(self, sql, values))) ?? [],
      NO_ATTRIBUTES,
    ),
    model(
      "selectrow_arrayref(sql:text | attributes:data ...values:data) data - The same, or null.",
      (self, sql: string, _attributes: Data, values: Data[]) => cellsOf(nextRow(run(self, sql, values))),
      NO_ATTRIBUTES,
    ),
    model(
      "selectrow_hashref(sql:text | attributes:data ...values:data) data - A query's first row, by column.",
      (self, sql: string, _attributes: Data, values: Data[]) => nextRow(run(self, sql, values)),
      NO_ATTRIBUTES,
    ),
    model(
      "selectcol_arrayref(sql:text | attributes:data ...values:data) data - The first value of each of a query's rows.",
      (self, sql: string, _attributes: Data, values: Data[]) =>
        run(self, sql, values).rows?.map((row) => Object.values(row)[0] ?? null) ?? [],
      NO_ATTRIBUTES,
    ),
    model(
      "selectall_arrayref(sql:text | attributes:data ...values:data) data - All of a query's rows: as lists, or with `{Slice: {}}` by column.",
      (self, sql: string, attributes: Data, values: Data[]) =>
        remainingRows(run(self, sql, values), isMapping(attributes) ? (attributes.Slice as Data) : undefined),
    ),
    model(
      "quote(text) text - Text as an SQL literal.",
      (_self, value: string) => `'${value.replace(/['\\]/g, "$&$&").replaceAll("\0", "\\0")}'`,
    ),
    TRANSACTIONS.map(([name, sql]) =>
      model(`${name} flag - Executes \`${sql}\`.`, (self) => Boolean(run(self, sql, []))),
    ),
    model("close/disconnect/DESTROY - Closes it.", close),
  ]),
  coded(statement, ({ model }) => [
    model(
      "execute(...values:data) flag - Runs it with these values, given one by one or as a list. A query is asked as `query`; any other statement becomes the `call` effect `execute`.",
      execute,
    ),
    model(
      "bind_param(place value:data) - Sets one value for the next `execute`, counting from 1.",
      (self, place: number, value: Data) => {
        if (place < 1 || place > MOST_VALUES) throw new ScriptError(`"place" must be from 1 to ${MOST_VALUES}.`);
        self.values = Array.from(
          { length: Math.max(place, self.values.length) },
          (_, index) => (index === place - 1 ? value : self.values[index]) ?? null,
        );
        remeasure(self);
      },
    ),
    model("fetch/fetch_array data - The values of the next row, or null.", (self) => cellsOf(nextRow(self))),
    model(
      "fetch data[] @perl - The values of the next row; none after the last.",
      (self) => cellsOf(nextRow(self)) ?? [],
    ),
    model("fetch data @lua - The values of the next row, counting from 1, or nil.", (self) => {
      const cells = cellsOf(nextRow(self));
      return cells ? Object.fromEntries(cells.map((cell, index) => [index + 1, cell ?? undefined])) : undefined;
    }),
    model("fetch_arrayref/fetchrow_arrayref data - The values of the next row, or null.", (self) =>
      cellsOf(nextRow(self)),
    ),
    model(
      "fetchrow_array/fetchrow data[] - The values of the next row; none after the last.",
      (self) => cellsOf(nextRow(self)) ?? [],
    ),
    model("fetch_hash/fetch_hashref/fetchrow_hashref data - The next row, by column, or null.", nextRow),
    model(
      "fetchall_arrayref(| slice:data) data - The remaining rows: as lists, or with `{}` by column.",
      remainingRows,
    ),
    model("num_rows integer - How many rows it found.", (self) => self.rows?.length ?? 0),
    model(
      "num_fields integer - How many columns its first row has.",
      (self) => Object.keys(self.rows?.[0] ?? {}).length,
    ),
    ["rows_affected", "insert_id"].map((name) =>
      enrolAsked(
        statement.define(
          name,
          "asked",
          {
            doc: `${name === "insert_id" ? "The id that it gave a new row" : "How many rows it changed"}. The question's arguments are its SQL and its values.`,
            returns: integer(),
          },
          (self: Statement) => outcome(name, self),
        ),
      ),
    ),
    model(
      "rows integer - `num_rows` of a query, and `rows_affected` of any other statement.",
      (self) => self.rows?.length ?? outcome("rows_affected", self),
    ),
    model("set_options(...options:data) - Takes EQEmu's options for buffering.", () => undefined, {
      unused: { options: "the host always has all the rows at once" },
    }),
    model("finish - Drops the rows that are left.", (self) => void remainingRows(self, undefined)),
    model("close/DESTROY - Closes it.", close),
  ]),
];
