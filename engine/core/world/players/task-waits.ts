// What keeps a player from taking a task: one that they have or have done, or a wait after it.

import { formatDuration, SECOND } from "../../../base/input/duration.ts";
import type { TaskType } from "../../../protocol/config/tasks.ts";
import type { Player } from "../player.ts";
import type { World } from "../world.ts";
import type { Character } from "./character.ts";

/** `repeat` starts when a task is completed, and `request` when it is accepted. */
type WaitKind = "repeat" | "request";

export type TaskWait = {
  readonly task: number;
  readonly kind: WaitKind;
  /** 0 for none. */
  readonly group: number;
  /** Milliseconds since 1970. */
  readonly ends: number;
};

/** Those that are still running. */
export function waitsOf({ epoch, now }: World, { extras }: Character): TaskWait[] {
  return ((extras.task_waits ?? []) as TaskWait[]).filter(({ ends }) => ends > epoch + now);
}

export function startWait({ zone, character }: Player, task: number, type: TaskType | undefined, kind: WaitKind): void {
  const span = type?.[kind];
  if (!span) return;
  const { world } = zone;
  const before = waitsOf(world, character);
  zone.runner.charge(before.length);
  world.trade?.onUndo(() => void Object.assign(character.extras, { task_waits: before }));
  const wait = { task, kind, group: type[`${kind}_group`] ?? 0, ends: world.epoch + world.now + span };
  character.extras.task_waits = [...before.filter((each) => each.task !== task || each.kind !== kind), wait];
}

/** Milliseconds until the last wait that holds for a task is over. */
export function waitFor(world: World, character: Character, task: number): number {
  const type = world.lookup.tasks.get(task);
  const holds = (wait: TaskWait): boolean => wait.task === task || wait.group === type?.[`${wait.kind}_group`];
  const ends = waitsOf(world, character).flatMap((wait) => (holds(wait) ? wait.ends - world.epoch - world.now : []));
  return Math.max(0, ...ends);
}

export function isForLevel({ level, zone }: Player, task: number): boolean {
  const { min_level = 0, max_level = Infinity } = zone.world.lookup.tasks.get(task) ?? {};
  return level >= min_level && level <= max_level;
}

/** What the player is told if their other tasks rule this one out. */
export function conflictWith({ zone, character }: Player, task: number): string | undefined {
  const { tasks } = zone.world.lookup;
  const type = tasks.get(task);
  if (type?.repeatable === false && character.completedTasks.includes(task))
    return "You have already completed this task.";
  if (type?.slot === undefined) return undefined;
  const isTaken = Object.keys(character.tasks).some((id) => tasks.get(Number(id))?.slot === type.slot);
  return isTaken ? "You must first finish your other task of this kind." : undefined;
}

/** What the player is told if they cannot take a task now. */
export function refusalOf(player: Player, task: number): string | undefined {
  const wait = Math.ceil(waitFor(player.zone.world, player.character, task) / SECOND) * SECOND;
  return (
    conflictWith(player, task) ?? (wait > 0 ? `You must wait ${formatDuration(wait)} to take this task.` : undefined)
  );
}
