// `questhost/events`: happenings that are announced, run for a while and end.

import * as check from "../shared/checks.ts";
import { type EventSpec, RunningEvent, runningEvents, SPEC, type StagedEvent } from "./staged-event.ts";

export { type EventScheduler, type PoolEntry, type SchedulerOptions, schedule_events } from "./scheduler.ts";
export { type EventHook, type EventSpec, SECONDS_PER_TICK, type Severity, type StagedEvent } from "./staged-event.ts";

/** Runs `setup` now. Tick 0 follows when this handler has ended, and then one every 2 seconds. */
export function start_event<State extends object = Record<string, unknown>>(
  spec: EventSpec<State>,
): StagedEvent<State> {
  check.checkOptions("start_event", spec, SPEC);
  return new RunningEvent(spec as unknown as EventSpec) as unknown as StagedEvent<State>;
}

/** The zone's events that are not yet over, oldest first: all, or those of one name. */
export function running_events(name?: string): StagedEvent[] {
  return runningEvents().filter((event) => name === undefined || event.name === name);
}
