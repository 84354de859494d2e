import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { EVENTS_BY_NAME } from "../../core/events/index.ts";
import type { LineDefinition } from "./define.ts";
import { rawEventLine } from "./raw-event.ts";
import * as tables from "./tables.ts";

export type { Line, LineDefinition } from "./define.ts";

/** The lines from which the world derives events. */
export const LINES: readonly LineDefinition[] = Object.values(tables).flat();

const byEvent = new Map(LINES.map((line) => [line.event, line]));

/** The definition for a line's `event`, in any letter case. */
export function lineDefinition(event: unknown): LineDefinition {
  const known = byEvent.get(event as string);
  if (known) return known;
  if (typeof event !== "string") throw new InputError('The line needs an "event", as in {"event":"wait"}.');
  const raw = EVENTS_BY_NAME.get(event.toUpperCase());
  const definition = byEvent.get(raw?.name ?? event.toLowerCase()) ?? (raw && rawEventLine(raw));
  if (!definition) {
    const hint = didYouMean(event, [...LINES.map((line) => line.event), ...EVENTS_BY_NAME.keys()]);
    throw new InputError(`There is no event called ${quote(event)}.${hint}`);
  }
  byEvent.set(definition.event, definition);
  return definition;
}
