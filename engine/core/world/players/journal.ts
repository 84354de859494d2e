// A character's tasks, factions and lockouts, for the prompt, the studio and scenarios. Looking changes nothing.

import { type Activity, choicesOf } from "../../../protocol/config/tasks.ts";
import { storedLockouts } from "../instances/lockouts.ts";
import type { World } from "../world.ts";
import type { Character } from "./character.ts";
import { standingAt } from "./faction.ts";
import { waitsOf } from "./task-waits.ts";
import { isOpenIn } from "./tasks.ts";

export const STANDING_NAMES = [
  "ally",
  "warmly",
  "kindly",
  "amiable",
  "indifferent",
  "apprehensive",
  "dubious",
  "threatening",
  "scowls",
] as const;
const MOST_NAMED = 3;

export interface ActivityEntry {
  readonly activity: number;
  readonly text: string;
  readonly state: "open" | "done" | "later";
  readonly done: number;
  /** Undefined in a task that nothing describes. */
  readonly count: number | undefined;
  readonly optional: boolean;
}

export interface TaskEntry {
  readonly player: string;
  readonly task: number;
  readonly name: string | undefined;
  readonly state: "active" | "completed";
  /** Milliseconds until it fails. */
  readonly remaining: number | undefined;
  readonly activities: readonly ActivityEntry[];
}

export interface FactionEntry {
  readonly player: string;
  readonly faction: number;
  readonly name: string | undefined;
  /** With the faction's base. */
  readonly points: number;
  readonly standing: string;
}

export interface LockoutEntry {
  readonly player: string;
  /** For a task's wait, the task's title. */
  readonly name: string;
  /** An expedition's event, or "repeat" or "request" for a task. */
  readonly event: string;
  readonly task?: number;
  readonly remaining: number;
}

function describe({ lookup }: World, activity: Activity): string {
  const named = <T>(entries: readonly T[], nameOf: (entry: T) => string, any: string): string =>
    entries.length === 0
      ? any
      : [...new Set(entries.map(nameOf))].slice(0, MOST_NAMED).join(" or ") +
        (entries.length > MOST_NAMED ? " or others" : "");
  const withId = (name: string | undefined, kind: string, id: number | string): string =>
    name ? `${name} (${id})` : `${kind} ${id}`;
  const npcs = (choice: Activity["kill"]): string =>
    named(
      choicesOf(choice),
      (each) => (typeof each === "string" ? each : withId(lookup.knownNpcType(each)?.name, "NPC", each)),
      "anyone",
    );
  const items = (choice: Activity["loot"]): string =>
    named(choicesOf(choice), (id) => withId(lookup.items.get(id)?.name, "item", id), "anything");
  const zones = named(
    choicesOf(activity.zone),
    (each) => (typeof each === "string" ? each : lookup.zoneName(each)),
    "",
  );
  const { kill, speak, pay, loot, from, deliver, to, explore, text } = activity;
  const box = (["x", "y", "z"] as const).flatMap((axis) => {
    const [low, high] = [explore?.[`min_${axis}`], explore?.[`max_${axis}`]];
    return (low ?? high) === undefined ? [] : `${axis} ${low ?? "…"} to ${high ?? "…"}`;
  });
  const deeds = [
    kill !== undefined && `kill ${npcs(kill)}`,
    speak !== undefined && `speak to ${npcs(speak)}`,
    pay !== undefined && `pay ${npcs(pay)}`,
    loot !== undefined && `loot ${items(loot)}${choicesOf(from).length > 0 ? ` from ${npcs(from)}` : ""}`,
    deliver !== undefined && `deliver ${items(deliver)} to ${npcs(to)}`,
    explore !== undefined && `explore ${box.join(", ") || "anywhere"}`,
  ].filter(Boolean);
  const how =
    deeds.length === 0 || activity.scripted ? "by script" : `${deeds.join(", or ")}${zones && ` in ${zones}`}`;
  return text ? `${text}: ${how}` : how;
}

function activitiesOf(world: World, { tasks }: Character, task: number): ActivityEntry[] {
  const [type, progress] = [world.lookup.tasks.get(task), tasks[task]!];
  const indexes = type ? [...type.activities.keys()] : Object.keys(progress.done).map(Number);
  return indexes.map((activity) => {
    const [described, done] = [type?.activities[activity], progress.done[activity] ?? 0];
    const state = isOpenIn(type, progress, activity) ? "open" : done >= (described?.count ?? 1) ? "done" : "later";
    const text = described ? describe(world, described) : "";
    return { activity, text, state, done, count: described?.count, optional: described?.optional ?? false };
  });
}

/** The active tasks, then the completed ones. */
export function journalOf(world: World, character: Character): TaskEntry[] {
  const about = (task: number): Pick<TaskEntry, "player" | "task" | "name"> => ({
    player: character.name,
    task,
    name: world.lookup.tasks.get(task)?.name,
  });
  const active = Object.entries(character.tasks).map(
    ([id, { deadline }]): TaskEntry => ({
      ...about(Number(id)),
      state: "active",
      remaining: deadline === null ? undefined : Math.max(0, deadline - world.epoch - world.now),
      activities: activitiesOf(world, character, Number(id)),
    }),
  );
  const completed = character.completedTasks.map(
    (id): TaskEntry => ({ ...about(id), state: "completed", remaining: undefined, activities: [] }),
  );
  return [...active, ...completed];
}

export function factionOf({ lookup }: World, character: Character, faction: number): FactionEntry {
  const { name, base = 0 } = lookup.factions.get(faction) ?? {};
  const points = base + (character.factions[faction] ?? 0);
  return { player: character.name, faction, name, points, standing: STANDING_NAMES[standingAt(points) - 1]! };
}

/** Those that world.yaml describes, and any other in which the character has earned or lost points. */
export function factionsOf(world: World, character: Character): FactionEntry[] {
  const ids = new Set([...Object.keys(character.factions).map(Number), ...world.config.factions.keys()]);
  return [...ids].map((id) => factionOf(world, character, id));
}

/** The lockouts of expeditions, and the waits before tasks can be taken again. */
export function lockoutEntriesOf(world: World, character: Character): LockoutEntry[] {
  const { store, lookup, epoch, now } = world;
  const player = character.name;
  return [
    ...storedLockouts(store, character.id).map(({ expedition, event, ends }) => ({
      player,
      name: expedition,
      event,
      remaining: ends - store.clock,
    })),
    ...waitsOf(world, character).map(({ task, kind, ends }) => ({
      player,
      name: lookup.tasks.get(task)?.name ?? `task ${task}`,
      event: kind,
      task,
      remaining: ends - epoch - now,
    })),
  ];
}
