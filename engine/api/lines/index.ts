import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import type { EventDefinition } from "../../core/events/index.ts";
import { currentNames, howToDeclareEvent } from "../../core/game/index.ts";
import type { LineDefinition } from "./define.ts";
import { rawEventLine } from "./raw-event.ts";
import * as tables from "./tables.ts";

export type { Line, LineDefinition } from "./define.ts";

/** The lines from which the world derives events. */
export const LINES: readonly LineDefinition[] = Object.values(tables).flat();

const byEvent = new Map(LINES.map((line) => [line.event, line]));
const rawLines = new Map<EventDefinition, LineDefinition>();

/** The definition for a line's `event`, in any letter case. */
export function lineDefinition(event: unknown): LineDefinition {
  const known = byEvent.get(event as string);
  if (known) return known;
  if (typeof event !== "string") throw new InputError('The line needs an "event", as in {"event":"wait"}.');
  const { eventsByName } = currentNames();
  const raw = eventsByName.get(event.toUpperCase());
  if (raw && !rawLines.has(raw)) rawLines.set(raw, rawEventLine(raw));
  const definition = raw ? rawLines.get(raw) : byEvent.get(event.toLowerCase());
  if (definition) return definition;
  const hint = didYouMean(event, [...LINES.map((line) => line.event), ...eventsByName.keys()]);
  throw new InputError(`There is no event called ${quote(event)}.${hint || howToDeclareEvent(event)}`);
}
