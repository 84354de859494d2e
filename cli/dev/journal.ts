// The tables of what players have done, for the prompt and the studio.

import type { Engine } from "../../engine/host/index.ts";
import {
  type ActivityEntry,
  type FactionEntry,
  factionsOf,
  journalOf,
  type LockoutEntry,
  lockoutEntriesOf,
  type TaskEntry,
} from "../../engine/live/index.ts";
import { duration, type Listing } from "./listings.ts";

type World = Engine["world"];
type Character = Parameters<typeof journalOf>[1];
/** A task, or one of its activities. */
type TaskRow = Omit<TaskEntry, "activities" | "state"> &
  Partial<Omit<ActivityEntry, "state">> & { readonly state: string };

function ofEveryone<Row>(rowsOf: (world: World, character: Character) => Row[]): (engine: Engine) => Row[] {
  return ({ world }) => [...world.characters.values()].flatMap((character) => rowsOf(world, character));
}

function taskRows(world: World, character: Character): TaskRow[] {
  return journalOf(world, character).flatMap(({ activities, ...task }) => [
    task,
    ...activities.map((activity) => ({ ...task, remaining: undefined, ...activity })),
  ]);
}

export const TASKS: Listing<TaskRow> = {
  name: "tasks",
  heading: ["player", "task", "activity", "state", "done", "fails in", "what"],
  rowsOf: ofEveryone(taskRows),
  cells: ({ player, task, name, activity, state, done, count, remaining, text, optional }) => [
    player,
    `${task}`,
    `${activity ?? ""}`,
    state,
    [done, count].filter((each) => each !== undefined).join(" of "),
    duration(remaining),
    activity === undefined ? name : `${text}${optional ? " (optional)" : ""}`,
  ],
};

export const FACTIONS: Listing<FactionEntry> = {
  name: "factions",
  heading: ["player", "faction", "name", "points", "standing"],
  rowsOf: ofEveryone(factionsOf),
  cells: ({ player, faction, name, points, standing }) => [player, `${faction}`, name, `${points}`, standing],
};

export const LOCKOUTS: Listing<LockoutEntry> = {
  name: "lockouts",
  heading: ["player", "of", "event", "ends in"],
  rowsOf: ofEveryone(lockoutEntriesOf),
  cells: ({ player, name, event, remaining }) => [player, name, event, duration(remaining)],
};
