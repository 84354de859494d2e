import type { Engine } from "../../engine/host/index.ts";
import { printable, table, thousands } from "../terminal/index.ts";

const SHOWN_ROWS = 20;
const FIRST_NUMERIC_COLUMN = 2;

function percent(part: number, whole: number): string {
  return `${((100 * part) / (whole || 1)).toFixed(1)}%`;
}

/** The handlers by the fuel that they used, the costliest first. */
export function formatProfile(engine: Engine, json: boolean): string[] {
  const { rows: unsorted, budget } = engine.profile();
  const rows = unsorted.toSorted((a, b) => b.fuel - a.fuel);
  if (json) return rows.map((row) => JSON.stringify({ ...row, budget }));
  const total = rows.reduce((sum, row) => sum + row.fuel, 0);
  const cells = rows
    .slice(0, SHOWN_ROWS)
    .map(({ file, handler, calls, fuel, worst }) => [
      printable(file),
      printable(handler),
      thousands(calls),
      thousands(fuel),
      percent(fuel, total),
      thousands(worst),
      percent(worst, budget),
    ]);
  const heading = ["script", "handler", "calls", "fuel", "share", "worst call", "of budget"];
  const rest = rows.length > SHOWN_ROWS ? [`… and ${rows.length - SHOWN_ROWS} more, which --json lists.`] : [];
  return [...table([heading, ...cells], FIRST_NUMERIC_COLUMN), ...rest];
}
