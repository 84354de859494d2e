import { formatDuration } from "../../engine/base/input/index.ts";
import type { Engine } from "../../engine/host/index.ts";
import {
  type ListenerRow,
  listenersOf,
  type StoredRow,
  storedOf,
  type TimerRow,
  timersOf,
} from "../../engine/live/index.ts";
import { loose } from "./names.ts";

const WIDEST_VALUE = 60;

/** A table about the running world, for the prompt and the studio. */
export interface Listing<Row> {
  readonly name: string;
  readonly heading: readonly string[];
  rowsOf(engine: Engine): Row[];
  cells(row: Row): readonly unknown[];
}

export function mentioning<Row extends object>(rows: readonly Row[], filter: string): readonly Row[] {
  const wanted = loose(filter);
  if (wanted === "") return rows;
  return rows.filter((row) =>
    Object.values(row).some((value) =>
      typeof value === "string" ? loose(value).includes(wanted) : typeof value === "number" && `${value}` === wanted,
    ),
  );
}

export function shortened(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

export function duration(milliseconds: number | undefined): string {
  return milliseconds === undefined ? "" : formatDuration(milliseconds);
}

export const TIMERS: Listing<TimerRow> = {
  name: "timers",
  heading: ["zone", "owner", "kind", "name", "due in", "every"],
  rowsOf: timersOf,
  cells: (row) => [
    row.zone,
    row.owner,
    row.kind,
    row.name,
    `${duration(row.remaining)}${row.isPaused ? " (paused)" : ""}`,
    duration(row.period),
  ],
};

export const LISTENERS: Listing<ListenerRow> = {
  name: "listeners",
  heading: ["zone", "owner", "signal", "from", "script"],
  rowsOf: listenersOf,
  cells: (row) => [row.zone, row.owner, row.signal, row.sender, row.file],
};

export function dataListing(widestValue: number): Listing<StoredRow> {
  return {
    name: "data",
    heading: ["scope", "key", "value", "expires in"],
    rowsOf: storedOf,
    cells: (row) => [row.scope, row.key, shortened(row.value, widestValue), duration(row.remaining)],
  };
}

export const DATA: Listing<StoredRow> = dataListing(WIDEST_VALUE);
