// A task that nothing describes has any number of activities, each done by one update, and it is
// complete only when a script or the log says so.

import { Task } from "../../../base/scheduler.ts";
import type { TaskType } from "../../../protocol/config/tasks.ts";
import type { TaskEffect } from "../../../protocol/effects.ts";
import * as events from "../../events/progress.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import type { Zone } from "../zone.ts";
import type { TaskProgress } from "./character.ts";
import { giveReward, TASK_COLOR } from "./task-rewards.ts";
import { refusalOf, startWait } from "./task-waits.ts";

/** Fails the tasks whose time is up. */
export class TaskDeadline extends Task {
  constructor(readonly player: Player) {
    super();
  }

  get zone(): Zone {
    return this.player.zone;
  }

  run(): void {
    const { player } = this;
    const { epoch, now } = player.zone.world;
    for (const [id, { deadline }] of Object.entries(player.character.tasks)) {
      if (deadline !== null && deadline <= epoch + now) failTask(player, Number(id));
    }
    watchDeadlines(player);
  }
}

export function watchDeadlines(player: Player): void {
  const { scheduler, epoch, now } = player.zone.world;
  const earliest = Math.min(...Object.values(player.character.tasks).map(({ deadline }) => deadline ?? Infinity));
  if (player.taskAlarm) scheduler.cancel(player.taskAlarm);
  if (earliest === Infinity) return;
  player.taskAlarm ??= new TaskDeadline(player);
  scheduler.schedule(player.taskAlarm, Math.max(0, earliest - epoch - now));
}

function typeOf(player: Player, id: number): TaskType | undefined {
  return player.zone.world.lookup.tasks.get(id);
}

export function reportTask(
  player: Player,
  task: number,
  state: TaskEffect["state"],
  more?: { activity: number; done: number },
): void {
  const { zone, name } = player;
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "task", player: name, task, state, ...more });
}

/** Replaces rather than changes, so that a failed trade can put the old records back. */
function record(player: Player, id: number, progress: TaskProgress | undefined): void {
  const { character, zone } = player;
  const { tasks, completedTasks } = character;
  zone.world.trade?.onUndo(() => {
    Object.assign(character, { tasks, completedTasks });
    watchDeadlines(player);
  });
  const { [id]: _, ...others } = tasks;
  zone.runner.charge(Object.keys(others).length);
  character.tasks = progress ? { ...others, [id]: progress } : others;
  watchDeadlines(player);
}

export function doneCount(player: Player, id: number, activity: number): number {
  return player.character.tasks[id]?.done[activity] ?? 0;
}

export function isActivityOpen(player: Player, id: number, activity: number): boolean {
  const progress = player.character.tasks[id];
  return progress !== undefined && isOpenIn(typeOf(player, id), progress, activity);
}

export function isOpenIn(type: TaskType | undefined, { done }: TaskProgress, activity: number): boolean {
  if (!type) return !done[activity];
  const { activities } = type;
  const isUnfinished = (index: number): boolean => (done[index] ?? 0) < activities[index]!.count;
  const stepOf = (index: number): number => activities[index]!.step ?? index;
  if (!activities[activity] || !isUnfinished(activity)) return false;
  const { after } = activities[activity];
  if (after !== undefined) return !isUnfinished(after);
  return !activities.some(
    ({ optional }, earlier) => !optional && stepOf(earlier) < stepOf(activity) && isUnfinished(earlier),
  );
}

export function assignTask(player: Player, id: number, from: Npc | undefined): void {
  const { zone, character } = player;
  if (character.tasks[id]) return;
  const refusal = refusalOf(player, id);
  if (refusal !== undefined) {
    player.message(TASK_COLOR, refusal);
    return;
  }
  const type = typeOf(player, id);
  const limit = type?.time_limit;
  startWait(player, id, type, "request");
  record(player, id, { done: {}, deadline: limit === undefined ? null : zone.world.epoch + zone.world.now + limit });
  reportTask(player, id, "accepted");
  if (from?.isAlive) zone.raise(events.EVENT_TASKACCEPTED, from, player, { task_id: id });
  zone.raise(events.EVENT_TASKACCEPTED, player, undefined, { task_id: id });
}

export function completeTask(player: Player, id: number, activity: number = 0): void {
  const { zone, character } = player;
  if (!character.tasks[id]) return;
  const values = { task_id: id, activity_id: activity, donecount: doneCount(player, id, activity) };
  record(player, id, undefined);
  if (!character.completedTasks.includes(id)) character.completedTasks = [...character.completedTasks, id];
  reportTask(player, id, "completed");
  const type = typeOf(player, id);
  startWait(player, id, type, "repeat");
  if (zone.raise(events.EVENT_TASK_COMPLETE, player, undefined, values) === 0 && type) giveReward(player, type.reward);
}

export function failTask(player: Player, id: number): void {
  if (!player.character.tasks[id]) return;
  record(player, id, undefined);
  reportTask(player, id, "failed");
  player.zone.raise(events.EVENT_TASK_FAIL, player, undefined, { task_id: id });
}

export function setDoneCount(player: Player, id: number, activity: number, done: number): void {
  const progress = player.character.tasks[id];
  if (!progress) return;
  record(player, id, { ...progress, done: { ...progress.done, [activity]: done } });
  reportTask(player, id, "updated", { activity, done });
}

/**
 * Returns how much of `count` it took. A negative count takes progress back. `isSilent` leaves out the events of the
 * activity, but not that of the task.
 */
export function updateActivity(
  player: Player,
  id: number,
  activity: number,
  count: number,
  isSilent: boolean = false,
): number {
  if (count === 0 || !isActivityOpen(player, id, activity)) return 0;
  const { zone } = player;
  const activities = typeOf(player, id)?.activities;
  const goal = activities?.[activity]?.count ?? Math.max(1, count);
  const ids = { task_id: id, activity_id: activity };
  const before = doneCount(player, id, activity);
  const values = { ...ids, donecount: Math.max(0, Math.min(goal, before + count)) };
  if (zone.raiseIfHeard(events.EVENT_TASK_BEFORE_UPDATE, player, undefined, values) !== 0) return 0;
  if (!isActivityOpen(player, id, activity)) return 0;
  setDoneCount(player, id, activity, values.donecount);
  if (!isSilent) zone.raise(events.EVENT_TASK_UPDATE, player, undefined, values);
  if (values.donecount < goal) return values.donecount - before;
  if (!isSilent) zone.raise(events.EVENT_TASK_STAGE_COMPLETE, player, undefined, ids);
  if (activities?.every((each, index) => each.optional || doneCount(player, id, index) >= each.count))
    completeTask(player, id, activity);
  return values.donecount - before;
}

export function resetActivity(player: Player, id: number, activity: number): void {
  if (!player.character.tasks[id]) return;
  setDoneCount(player, id, activity, 0);
  player.zone.raiseIfHeard(events.EVENT_TASK_UPDATE, player, undefined, {
    task_id: id,
    activity_id: activity,
    donecount: 0,
  });
}

/** Does what is left of each activity, with its events, and returns whether they had the task. */
export function finishTask(player: Player, id: number): boolean {
  if (!player.character.tasks[id]) return false;
  const activities = [...(typeOf(player, id)?.activities.entries() ?? [])];
  const inOrder = activities.sort(([a, first], [b, second]) => (first.step ?? a) - (second.step ?? b));
  if (inOrder.length === 0) completeTask(player, id);
  for (;;) {
    const next = inOrder.findIndex(([index]) => isActivityOpen(player, id, index));
    if (next < 0) return true;
    const [index, { count }] = inOrder.splice(next, 1)[0]!;
    updateActivity(player, id, index, count);
  }
}
