import { structuredPatch } from "diff";
import { type Colors, printable } from "../terminal/index.ts";

const CONTEXT_LINES = 2;
/** The search costs the square of the number of changes, so it gives up here. */
const MOST_EDITS = 1000;
const MOST_ROWS = 200;

interface Hunk {
  readonly oldStart: number;
  readonly lines: readonly string[];
}

function wholesale(before: readonly string[], after: readonly string[]): Hunk {
  const firstChange = before.findIndex((line, index) => line !== after[index]);
  const start = firstChange < 0 ? before.length : firstChange;
  const marked = (lines: readonly string[], sign: string): string[] =>
    lines.slice(start, start + MOST_ROWS / 2).map((line) => sign + line);
  return { oldStart: start + 1, lines: [...marked(before, "-"), ...marked(after, "+")] };
}

/** The changed lines with some context, ready to print; empty when nothing changed. */
export function formatDifference(
  before: readonly string[],
  after: readonly string[],
  colors: Colors,
  linesSkipped: number = 0,
): string[] {
  const text = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_EDITS };
  const patch = structuredPatch("", "", text(before), text(after), "", "", options);
  const paint = (line: string): string => {
    const color = line[0] === "-" ? colors.red : line[0] === "+" ? colors.green : colors.dim;
    return color(`${line[0]} ${printable(line.slice(1))}`);
  };
  const rows = (patch?.hunks ?? [wholesale(before, after)]).flatMap(({ oldStart, lines }: Hunk) => [
    colors.cyan(`@ line ${oldStart + linesSkipped}`),
    ...lines.map(paint),
  ]);
  return rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), colors.dim("… and more")] : rows;
}
