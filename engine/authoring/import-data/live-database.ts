// Reads a running MySQL or MariaDB, in a transaction that cannot write.

import mysql, { type Connection, type QueryError } from "mysql2";
import { InputError } from "../../base/input/errors.ts";
import { decodeEightBit } from "../../base/input/text.ts";
import type { Cell } from "../../storage/game-data/index.ts";
import type { Address } from "./address.ts";
import { SqlDump } from "./sql-dump.ts";
import type { Tables } from "./tables.ts";

const CONNECT_TIMEOUT = 10_000;
const SILENCE_TIMEOUT = 60_000;
const WRONG_USER = "Check the user and the password; MYSQL_PWD may hold that.";
const REPAIRS: Readonly<Record<string, string>> = {
  ER_ACCESS_DENIED_ERROR: WRONG_USER,
  ER_ACCESS_DENIED_NO_PASSWORD_ERROR: WRONG_USER,
  ER_DBACCESS_DENIED_ERROR: "Check the database's name, and that the user may SELECT from it.",
  ER_TABLEACCESS_DENIED_ERROR: "The user needs SELECT on each content table.",
  ER_BAD_DB_ERROR: "Check the database's name.",
};

class Reader {
  private readonly connection: Connection;
  private fail: (error: unknown) => void = () => {};

  constructor(
    { host, port, user, password, database, usesTls }: Address,
    private readonly shown: string,
  ) {
    this.connection = mysql.createConnection({
      ...{ host, port, user, database, password: password ?? process.env.MYSQL_PWD ?? "" },
      ...(usesTls && { ssl: { verifyIdentity: true } }),
      ...{ rowsAsArray: true, dateStrings: true, supportBigNumbers: true, jsonStrings: true },
      connectTimeout: CONNECT_TIMEOUT,
      flags: ["-LOCAL_FILES"],
    });
    this.connection.on("error", (error) => this.fail(this.refusal(error)));
  }

  /** Rows are handed over as they arrive. */
  query(sql: string, onRow: (row: unknown[]) => void = () => {}): Promise<void> {
    let watch: NodeJS.Timeout;
    return new Promise<void>((resolve, reject) => {
      this.fail = reject;
      watch = setTimeout(() => reject(this.refusal({ message: "it has stopped answering" })), SILENCE_TIMEOUT);
      const take = (row: unknown): void => {
        watch.refresh();
        try {
          if (Array.isArray(row)) onRow(row);
        } catch (error) {
          reject(error);
        }
      };
      const query = this.connection.query(sql);
      query.on("error", (error) => reject(this.refusal(error)));
      query.on("result", take).on("end", resolve);
    }).finally(() => clearTimeout(watch));
  }

  close(isDone: boolean): void {
    if (isDone) this.connection.end();
    else this.connection.destroy();
  }

  private refusal({ code = "", message }: Partial<QueryError>): InputError {
    const repair = REPAIRS[code] ?? "Check the host and the port, and that the server is running.";
    return new InputError(`The database cannot be read: ${message || code}. ${repair}`, { file: this.shown });
  }
}

function cellOf(value: unknown): Cell {
  return Buffer.isBuffer(value) ? decodeEightBit(value) : (value as Cell);
}

async function copyTable(reader: Reader, name: string, tables: Tables, onRow: () => void): Promise<void> {
  const table = name.toLowerCase();
  let definition = "";
  await reader.query(`SHOW CREATE TABLE ${mysql.escapeId(name)}`, (row) => {
    definition = String(row[1]);
  });
  await new SqlDump(name, tables).read([Buffer.from(`${definition};`)]);
  // By name, since `*` leaves out invisible columns, and a view has no definition to read.
  const columns: string[] = [];
  await reader.query(`SHOW COLUMNS FROM ${mysql.escapeId(name)}`, ([column]) => columns.push(String(column)));
  const sink = tables.open(
    table,
    columns.map((column) => column.toLowerCase()),
  )!;
  await reader.query(`SELECT ${mysql.escapeId(columns)} FROM ${mysql.escapeId(name)}`, (row) => {
    sink.add(row.map(cellOf));
    onRow();
  });
}

export async function readDatabase(
  address: Address,
  shown: string,
  tables: Tables,
  onProgress: (what: string) => void,
): Promise<void> {
  const reader = new Reader(address, shown);
  let isDone = false;
  try {
    await reader.query("START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY");
    const names: string[] = [];
    await reader.query("SHOW TABLES", ([name]) => names.push(String(name)));
    for (const name of names.filter((each) => tables.wants(each.toLowerCase()))) {
      await copyTable(reader, name, tables, () => onProgress(name));
    }
    isDone = true;
  } finally {
    reader.close(isDone);
  }
}
