import { listJobs } from "../../../engine/core/modules/index.ts";
import type { Engine, ProfileRow } from "../../../engine/host/index.ts";
import { FACTIONS, LOCKOUTS, TASKS } from "../../dev/journal.ts";
import { dataListing, LISTENERS, type Listing, mentioning, shortened, TIMERS } from "../../dev/listings.ts";
import { printable, thousands } from "../../terminal/index.ts";
import type { ListingName, Table } from "../protocol.ts";

export interface Inspection {
  readonly listing: ListingName;
  readonly filter: string;
}

interface BoardRow {
  readonly owner: string;
  readonly kind: string;
  readonly key: string;
  readonly value: string;
  readonly place: string;
}

const MOST_ROWS = 200;
const WIDEST_CELL = 500;
/** The jobs that keep state of a script's own, and the detail that holds it. */
const BOARDS: Readonly<Record<string, string>> = { "AI controller": "blackboard", component: "fields" };

function boardsOf({ world }: Engine): BoardRow[] {
  const jobs = [...world.zones.values()].flatMap((zone) => listJobs(zone, ({ kind }) => Object.hasOwn(BOARDS, kind)));
  return jobs.flatMap(({ owner, kind, file, line, details }) => {
    const about = { owner, kind: String(details.name ?? kind), place: `${file}:${line}` };
    const doing = [details.status ?? [], details.behaviors ?? []].flat().join(", ");
    const entries = Object.entries(details[BOARDS[kind]!] ?? {});
    const rows = entries.map(([key, value]) => ({ ...about, key, value: JSON.stringify(value) }));
    return doing || rows.length === 0 ? [{ ...about, key: "(status)", value: doing || "attached" }, ...rows] : rows;
  });
}

const BLACKBOARDS: Listing<BoardRow> = {
  name: "blackboards",
  heading: ["owner", "of", "key", "value", "started at"],
  rowsOf: boardsOf,
  cells: (row) => [row.owner, row.kind, row.key, row.value, row.place],
};

const FUEL: Listing<ProfileRow & { readonly share: number }> = {
  name: "fuel",
  heading: ["script", "handler", "calls", "fuel", "worst", "of the budget"],
  rowsOf(engine) {
    const { rows, budget } = engine.profile();
    const { translator } = engine.world.library;
    return rows.map((row) => ({
      ...row,
      handler: translator?.rephrase(row.file, row.handler) ?? row.handler,
      share: Math.min(1, row.worst / budget),
    }));
  },
  cells: (row) => [row.file, row.handler, thousands(row.calls), thousands(row.fuel), thousands(row.worst), row.share],
};

const LISTINGS: Readonly<Record<ListingName, Listing<object>>> = {
  timers: TIMERS,
  listeners: LISTENERS,
  data: dataListing(WIDEST_CELL),
  tasks: TASKS,
  factions: FACTIONS,
  lockouts: LOCKOUTS,
  blackboards: BLACKBOARDS,
  fuel: FUEL,
};

function toCell(value: unknown): string | number {
  return typeof value === "number" ? value : printable(shortened(String(value ?? ""), WIDEST_CELL));
}

export function tableOf(engine: Engine, { listing: name, filter }: Inspection): Table {
  const { heading, rowsOf, cells } = LISTINGS[name];
  const rows = mentioning(rowsOf(engine), filter);
  return {
    name,
    heading,
    rows: rows.slice(0, MOST_ROWS).map((row) => cells(row).map(toCell)),
    unshown: Math.max(0, rows.length - MOST_ROWS),
  };
}
