// Reads the statements that define and fill tables, and passes over the rest.

import { decoded, Scanner } from "./scanner.ts";
import { lookAhead, nextLetter, readComment, readQuoted, readRow, readUntil, readValue, skipTo } from "./sql-values.ts";
import type { Column, RowSink, Tables } from "./tables.ts";

const BLANK = /[\s;]+|\xef\xbb\xbf/y;
const BARE_NAME = /[\w$\x80-\xff]+/y;
const INSERT = /(?:insert|replace)(?:\s+(?:low_priority|high_priority|delayed|ignore|into)\b)*/iy;
const CREATE_TABLE = /create\s+(?:or\s+replace\s+)?table\b(\s+if\s+not\s+exists\b)?/iy;
const EMPTYING = /(?:truncate(?:\s+table)?|drop\s+table(?:\s+if\s+exists)?)\b/iy;
const CHANGING = /(?:update(?:\s+ignore)?|delete\s+from|alter\s+table)\b/iy;
const KEYS_ONLY =
  /^\s*(?:(?:dis|en)able\s+keys|modify|auto_increment|add\s+(?:primary|unique|key|index|constraint|fulltext))\b/i;
const VALUES = /values?\b/iy;
const ON_DUPLICATE = /(?:on\s+duplicate|as)\b/iy;
const DELIMITER = /delimiter[ \t]+(\S+)/iy;
/** Commands of the `mysql` client, which need no semicolon, and what the dumping program printed beside its output. */
const WHOLE_LINE = /(?:source\s|\\\.|(?:mysqldump|mariadb-dump)(?:\.exe)?:|warning:)|use\s[^;\n]*|enter password:/iy;
const OTHER_STATEMENT =
  /(?:set|lock|unlock|create|drop|alter|begin|start|commit|rollback|flush|grant|revoke|select|call|do|analyze|optimize|rename|change|stop|reset|install|execute|prepare|deallocate|load|show)\b/iy;
const NOT_A_COLUMN = /(?:primary|unique|key|index|constraint|foreign|fulltext|spatial|check|period)\b/iy;
const NUMERIC_TYPE = /(?:(?:tiny|small|medium|big)?int|float|double|dec|numeric|real|bool|bit)/iy;
const DEFAULT = /default\s+(?=[-\d']|null\b)/iy;
/** mysqldump, mariadb-dump and HeidiSQL open by saving a setting, and close by putting it back. */
const OPENING = /@OLD_SQL_MODE\s*=\s*@@/i;
const CLOSING = /SQL_MODE\s*=\s*(?:IFNULL\()?@OLD_SQL_MODE|^-- Dump completed/i;
const DUMP_AGAIN = "Copy or dump it again.";

interface Insertion {
  readonly table: string;
  /** Undefined for a table that is not copied. */
  readonly sink: RowSink | undefined;
}

export class SqlDump extends Scanner {
  private delimiter: string = ";";
  private insertion: Insertion | undefined = undefined;
  private awaitsClosing: boolean = false;

  constructor(
    file: string,
    private readonly tables: Tables,
  ) {
    super(file);
  }

  protected step(): void {
    if (this.insertion) this.row(this.insertion);
    else if (!this.take(BLANK)) this.statement();
  }

  protected finish(): void {
    const start = Math.max(0, this.text.search(/\S/));
    if (this.insertion || this.text !== "") {
      const what = this.insertion ? `a row of ${this.insertion.table}` : "a statement";
      throw this.error(
        `The dump ends in the middle of ${what}: it is cut short, or a quote is missing. ${DUMP_AGAIN}`,
        start,
      );
    }
    if (!this.awaitsClosing) return;
    throw this.error(
      `The dump ends here, without its closing lines: it is cut short. ${DUMP_AGAIN} If you shortened it yourself, end it with the line "-- Dump completed".`,
    );
  }

  private statement(): void {
    const start = this.at;
    const comment = readComment(this);
    if (comment !== undefined) {
      this.awaitsClosing = OPENING.test(comment) || (this.awaitsClosing && !CLOSING.test(comment));
      return;
    }
    const delimiter = this.take(DELIMITER)?.[1];
    const command = this.take(WHOLE_LINE)?.[0];
    if (delimiter !== undefined) this.delimiter = delimiter;
    else if (command === undefined) this.sql(start);
    else if (!/^(use|enter)/i.test(command)) skipTo(this, "\n");
  }

  private sql(start: number): void {
    const creation = this.take(CREATE_TABLE);
    if (creation) this.create(creation[1] !== undefined);
    else if (this.take(INSERT)) this.insert(start);
    else if (this.take(EMPTYING)) {
      const table = this.tableName();
      this.skipStatement();
      this.tables.empty(table);
    } else if (this.take(CHANGING)) this.change(start);
    else if (this.take(OTHER_STATEMENT) || this.text.startsWith(this.delimiter, start)) this.skipStatement();
    else throw this.error(`An SQL statement should start here. The dump is damaged, or this is not one. ${DUMP_AGAIN}`);
  }

  /** Returns what was left of it. */
  private skipStatement(): string {
    const rest = readUntil(this, [this.delimiter], false);
    this.at += this.delimiter.length;
    return rest;
  }

  private name(): string {
    const letter = nextLetter(this);
    lookAhead(this);
    const name = letter === "`" || letter === '"' ? readQuoted(this) : this.take(BARE_NAME)?.[0];
    if (name === undefined) throw this.error("The name of a table or a column should be here.");
    return decoded(name).toLowerCase();
  }

  /** Without its database's. */
  private tableName(): string {
    const name = this.name();
    if (nextLetter(this) !== ".") return name;
    this.at++;
    return this.name();
  }

  /** Calls `read` for each entry of the list in brackets that starts here. */
  private list<T>(read: () => T): T[] {
    const entries: T[] = [];
    do {
      this.at++;
      entries.push(read());
    } while (nextLetter(this) === ",");
    if (nextLetter(this) !== ")") throw this.error('"," or ")" should be here, in the list of columns.');
    this.at++;
    return entries;
  }

  private column(): Column[] {
    nextLetter(this);
    lookAhead(this);
    const name = this.take(NOT_A_COLUMN) ? undefined : this.name();
    nextLetter(this);
    const isNumeric = this.take(NUMERIC_TYPE) !== null;
    readUntil(this, [",", ")", "DEFAULT", "default"], true);
    const fallback = this.take(DEFAULT) ? readValue(this, true) : null;
    readUntil(this, [",", ")"], true);
    return name === undefined ? [] : [{ name, isNumeric, fallback: fallback ?? null }];
  }

  private create(keepsExisting: boolean): void {
    const table = this.tableName();
    const columns = this.tables.wants(table) && nextLetter(this) === "(" ? this.list(() => this.column()) : undefined;
    this.skipStatement();
    if (columns) this.tables.define(table, columns.flat(), keepsExisting);
  }

  private change(start: number): void {
    const table = this.tableName();
    const rest = this.skipStatement();
    if (rest.trim() === "") this.tables.empty(table);
    else if (!KEYS_ONLY.test(rest)) this.passOver(table, start);
  }

  private passOver(table: string, start: number): void {
    if (this.tables.wants(table)) this.tables.passOver(() => `${this.file}:${this.lineAt(start)}`);
  }

  private insert(start: number): void {
    const table = this.tableName();
    const columns = nextLetter(this) === "(" ? this.list(() => this.name()) : undefined;
    nextLetter(this);
    lookAhead(this);
    if (!this.take(VALUES)) {
      const rest = this.skipStatement();
      if (!/^\s*(select|set|with)\b/i.test(rest)) throw this.error("VALUES should follow the table's name.", start);
      this.passOver(table, start);
      return;
    }
    const isWanted = this.tables.wants(table);
    const sink = isWanted ? this.tables.open(table, columns) : undefined;
    if (isWanted && !sink) {
      const repair = "Dump it with its CREATE TABLE, or with --complete-insert.";
      throw this.error(`Nothing before this line names the columns of ${table}. ${repair}`, start);
    }
    this.insertion = { table, sink };
  }

  private row({ table, sink }: Insertion): void {
    if (nextLetter(this) !== "(") throw this.error(`A row of ${table} should start here, with "(".`);
    const start = this.at;
    const values = readRow(this, sink !== undefined);
    const hasMore = nextLetter(this) === ",";
    if (hasMore) this.at++;
    else this.endInsertion(table);
    if (sink && values.length !== sink.width) throw this.error(sink.mismatch(values.length), start);
    sink?.add(values);
    if (!hasMore) this.insertion = undefined;
  }

  private endInsertion(table: string): void {
    if (!this.text.startsWith(this.delimiter, this.at)) {
      lookAhead(this);
      if (!this.take(ON_DUPLICATE)) throw this.error(`"," or ";" should follow a row of ${table}.`);
    }
    this.skipStatement();
  }
}
