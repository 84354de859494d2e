import { Field, field, mismatch, type ValueOf } from "../../base/fields/index.ts";

const KIB = 1024;
export const MIB: number = KIB * KIB;
const SIZE_UNITS: Readonly<Record<string, number>> = { "": 1, b: 1, kb: KIB, kib: KIB, mb: MIB, mib: MIB };

function size(doc: string, fallback: number, min: number, max: number): Field<number> {
  const convert = (value: unknown): number => {
    const [, amount, unit = ""] = /^(\d+(?:\.\d+)?)\s*([a-z]*)$/i.exec(String(value)) ?? [];
    const bytes = Math.round(Number(amount) * (SIZE_UNITS[unit.toLowerCase()] ?? NaN));
    if (bytes >= min && bytes <= max) return bytes;
    throw mismatch(`a size from ${formatSize(min)} to ${formatSize(max)}, such as "${formatSize(fallback)}"`, value);
  };
  return new Field({ kind: "text", label: doc, type: "number | string", convert }).optional(fallback);
}

function count(doc: string, fallback: number, min: number, max: number): Field<number> {
  return field.integer(doc, { min, max }).optional(fallback);
}

export function formatSize(bytes: number): string {
  if (bytes >= MIB) return `${Number((bytes / MIB).toFixed(1))} MiB`;
  return bytes >= KIB ? `${Number((bytes / KIB).toFixed(1))} KiB` : `${bytes} B`;
}

/** `limits` in world.yaml. */
export const LIMITS = field.section("Passing one is an error of kind `limit`, and the zone goes on.", {
  fuel: count("Fuel for a handler and its promise jobs; again for each resume and load.", 8e6, 1e3, 5e8),
  memory: size("Sandbox memory a zone.", 64 * MIB, 2 * MIB, KIB * MIB),
  effects: count("Effects a handler.", 1e4, 1, 1e7),
  nesting: count("Events nested in each other.", 32, 1, 100),
  cascade: count("Events that one event causes without time passing.", 1e5, 1, 1e8),
  cascade_budgets: count("Fuel for all the events of one cascade, in handlers' budgets.", 12, 3, 1e6),
  load: count(
    "Fuel for all that a script's timers, loops and waits do in one second of virtual time.",
    24e7,
    1e3,
    1e15,
  ),
  load_budgets: count("The least that `load` comes to, in handlers' budgets.", 12, 0, 1e6),
  timers: count("Timers, loops, waits, listeners and queued signals a zone.", 1e5, 1, 1e7),
  entities: count("Entities a zone.", 2e4, 1, 1e7),
  windows: count("Script windows a player. One more is refused, and is no error.", 32, 1, 1000),
  window_nodes: count("Components and texts in one window's view.", 5000, 1, 1e6),
  script_size: size("A script.", MIB, 1, 64 * MIB),
  line_size: size("A log line.", MIB, 1, 64 * MIB),
  value_size: size("A stored value, and the text of one API call.", MIB, 1, 64 * MIB),
  stored_size: size("All stored data.", 256 * MIB, 1, 4 * KIB * MIB),
  text_size: size("All the text that one handler gives to the host.", 16 * MIB, 1, KIB * MIB),
  strikes: count("Limit errors in a row that switch a script off until it is reloaded.", 3, 1, 1e9),
});

export type Limits = ValueOf<typeof LIMITS>;
