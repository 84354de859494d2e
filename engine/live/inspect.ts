import { Job, listJobs } from "../core/modules/index.ts";
import { Delay, Loop } from "../core/world/delays.ts";
import type { Entity } from "../core/world/entity.ts";
import { Listener } from "../core/world/listeners.ts";
import { QueuedSignal } from "../core/world/signals.ts";
import type { Engine } from "../host/index.ts";

export interface TimerRow {
  readonly zone: string;
  readonly owner: string;
  /** "timer", "loop", "wait", "timeout", "signal", or a module's kind of job, such as "callback timer". */
  readonly kind: string;
  /** A timer's name, a signal's value, or the script that a callback is in; for a module's job, with the line. */
  readonly name: string;
  readonly remaining: number;
  readonly period?: number | undefined;
  readonly isPaused?: boolean;
}

export interface ListenerRow {
  readonly zone: string;
  readonly owner: string;
  readonly sender: string;
  readonly signal: string;
  readonly file: string;
}

export interface StoredRow {
  readonly scope: string;
  readonly key: string;
  readonly value: string;
  /** Milliseconds until it expires. */
  readonly remaining: number | undefined;
}

function owners({ world }: Engine): Entity[] {
  const all = [...world.zones.values()].flatMap((zone) => [zone, ...zone.entities.mobs.values(), ...zone.loaded.users]);
  return [...new Set<Entity>(all)];
}

/** All that waits on the clock, soonest first. */
export function timersOf(engine: Engine): TimerRow[] {
  const rows: TimerRow[] = [];
  for (const entity of owners(engine)) {
    const place = { zone: entity.zone.name, owner: entity.name };
    for (const { name, remaining, period, isPaused } of entity.timers?.values() ?? []) {
      rows.push({ ...place, kind: "timer", name, remaining, period, isPaused });
    }
    for (const activity of entity.activities ?? []) {
      if (!(activity instanceof Delay) || activity instanceof Job || !activity.task.isScheduled) continue;
      const { kind, frame, task } = activity;
      const period = activity instanceof Loop ? activity.period : undefined;
      rows.push({ ...place, kind, name: frame.script.file, remaining: task.due - engine.now, period });
    }
  }
  for (const zone of engine.world.zones.values()) {
    for (const { kind, owner, file, line, dueIn, period } of listJobs(zone, (job) => job.dueIn !== undefined)) {
      rows.push({ zone: zone.name, owner, kind, name: `${file}:${line}`, remaining: dueIn!, period });
    }
  }
  for (const task of engine.world.scheduler.pending) {
    if (!(task instanceof QueuedSignal)) continue;
    const owner = typeof task.to === "number" ? `NPC type ${task.to}` : task.to.name;
    rows.push({ zone: task.zone.name, owner, kind: "signal", name: `${task.value}`, remaining: task.due - engine.now });
  }
  return rows.sort((a, b) => a.remaining - b.remaining);
}

export function listenersOf(engine: Engine): ListenerRow[] {
  return owners(engine).flatMap(({ zone, name, activities }) =>
    [...(activities ?? [])]
      .filter((activity) => activity instanceof Listener)
      .map(({ sender, signal, frame }) => ({
        zone: zone.name,
        owner: name,
        sender: sender.name,
        signal,
        file: frame.script.file,
      })),
  );
}

/** Stored data and quest globals, without the host's own bookkeeping. */
export function storedOf({ world: { store } }: Engine): StoredRow[] {
  const rows = store.list().filter(({ scope }) => !scope.startsWith("host:"));
  return rows.map(({ scope, key, value, expires }) => ({
    scope,
    key,
    value,
    remaining: expires && expires - store.clock,
  }));
}

/** When something next falls due, the routine refreshes of open windows aside. */
export function nextHappening({ world }: Engine): number | undefined {
  const windows = [...world.zones.values()].flatMap((zone) => [...zone.windows.byId.values()]);
  const refreshes = new Set(windows.map(({ task }) => task));
  const first = world.scheduler.pending.reduce(
    (due, task) => (refreshes.has(task) ? due : Math.min(due, task.due)),
    Infinity,
  );
  return first === Infinity ? undefined : first;
}
