// The host runs no SQL. These hold a script's statement until it goes to the game, and the rows that come back.

import type { Data } from "../../base/fields/index.ts";
import { database, statement } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { Zone } from "./zone.ts";

export type Row = Readonly<Record<string, Data>>;

const QUERY = /^[\s(]*(?:select|show|describe|desc|explain|with|call)\b/i;

export class Database extends ScriptObject {
  isClosed: boolean = false;

  /** `name` is the `on` of its statements: "default", "content", or whom the script logged in as, and where. */
  constructor(
    readonly zone: Zone,
    readonly name: string,
  ) {
    super();
  }

  get apiClass(): ApiClass<Subject> {
    return database;
  }
}

export class Statement extends ScriptObject {
  isClosed: boolean = false;
  /** The values of the last `execute`, or those bound for the next. */
  values: Data[] = [];
  /** What the last `execute` found, if it was a query. */
  rows: readonly Row[] | undefined = undefined;
  fetched: number = 0;
  /** The letters of its text, values and rows. */
  size: number = 0;

  constructor(
    readonly connection: Database,
    readonly sql: string,
  ) {
    super();
  }

  get isQuery(): boolean {
    return QUERY.test(this.sql);
  }

  get zone(): Zone {
    return this.connection.zone;
  }

  get name(): string {
    return this.connection.name;
  }

  get apiClass(): ApiClass<Subject> {
    return statement;
  }

  override get heldSize(): number {
    return this.size;
  }
}
