import * as all from "./all.ts";
import type { EventDefinition } from "./define.ts";

export type { EventDefinition, EventValues, Receiver } from "./define.ts";
export { COMMON_VARIABLES, type Variable, variablesOf } from "./variables.ts";

export const EVENTS: readonly EventDefinition[] = (Object.values(all) as EventDefinition[]).sort((a, b) =>
  a.name < b.name ? -1 : 1,
);

/** By name, and by each other spelling. */
export const EVENTS_BY_NAME: ReadonlyMap<string, EventDefinition> = new Map(
  EVENTS.flatMap((event) => [event.name, ...(event.aliases ?? [])].map((name) => [name, event] as const)),
);
