// Reads the rows that `mysqldump --tab` and SELECT INTO OUTFILE write: a line each, with tabs between the values.

import type { Cell } from "../../storage/game-data/index.ts";
import { decoded, escaped, NEEDS_MORE, Scanner } from "./scanner.ts";
import type { RowSink } from "./tables.ts";

/** An escape, or a tab between two values. A line's end that is escaped belongs to the value. */
const SPECIAL = /\\(?:\r\n|[\s\S])|\t/g;
const NULL = "\\N";

function cellsOf(line: string): Cell[] {
  if (!/[\\\x80-\xff]/.test(line)) return line.split("\t");
  const ends = [...line.matchAll(SPECIAL)].filter(([found]) => found === "\t").map(({ index }) => index);
  return [...ends, line.length].map((end, place) => {
    const bytes = line.slice(place === 0 ? 0 : ends[place - 1]! + 1, end);
    return bytes === NULL ? null : decoded(bytes.replace(SPECIAL, (found) => escaped(found.at(-1)!)));
  });
}

export class TabDump extends Scanner {
  constructor(
    file: string,
    private readonly sink: RowSink,
  ) {
    super(file);
  }

  protected step(): void {
    const { at: start, sink } = this;
    const end = this.endOfRow();
    const line = this.text.slice(start, this.text[end - 1] === "\r" ? end - 1 : end);
    this.at = end + 1;
    if (line.trim() === "") return;
    const cells = cellsOf(line);
    if (cells.length !== sink.width) throw this.error(sink.mismatch(cells.length), start);
    sink.add(cells);
  }

  protected finish(): void {
    if (this.text.trim() === "") return;
    throw this.error("This row has no line end, so the file is cut short. Copy or dump it again.");
  }

  private endOfRow(): number {
    const { text } = this;
    for (let end = text.indexOf("\n", this.at); end >= 0; end = text.indexOf("\n", end + 1)) {
      const last = text[end - 1] === "\r" ? end - 1 : end;
      let first = last;
      while (text[first - 1] === "\\") first--;
      if ((last - first) % 2 === 0) return end;
    }
    throw NEEDS_MORE;
  }
}
