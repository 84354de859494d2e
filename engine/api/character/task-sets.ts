import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import type { Player } from "../../core/world/player.ts";
import { activitiesFor } from "../../core/world/players/task-deeds.ts";
import { isForLevel } from "../../core/world/players/task-waits.ts";
import { watchDeadlines } from "../../core/world/players/tasks.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown } from "../settings.ts";

const ENABLED = "istaskenabled";
const NO_ACTIVITY = -1;
const FROM_DATA = " Known without asking if the game data has sets.";
const IF_DESCRIBED = " Known without asking if the task is described.";
/** Perl lists the ids, and Lua gives a table of them. */
const ID_FORMS = ["(...task_ids)", "(task_ids:integer[])"];

function areCompleted({ character }: Player, ids: number[]): boolean {
  return ids.every((id) => character.completedTasks.includes(id));
}

function uncomplete(player: Player, id: number): boolean {
  const { character } = player;
  if (!character.completedTasks.includes(id)) return false;
  change(player, character, { completedTasks: character.completedTasks.filter((each) => each !== id) });
  return true;
}

function removeTask(player: Player, id: number): void {
  const kept = Object.entries(player.character.tasks).filter(([each]) => Number(each) !== id);
  change(player, player.character, { tasks: Object.fromEntries(kept) });
  watchDeadlines(player);
}

function enabling(isEnabled: boolean): (frame: Frame, ids: number[]) => void {
  return (frame: Frame, ids: number[]): void => {
    for (const id of ids) setKnown(frame.requireClient(), ENABLED, isEnabled, id);
  };
}

/** A set's ids in order, with a 0 first if all are enabled. Undefined if the game data has no sets. */
function setOf({ zone }: Frame, set: number): number[] | undefined {
  const { data } = zone.world.lookup;
  if (!data?.has("tasksets")) return undefined;
  return data
    .rows("tasksets", set)
    .map((row) => row.number("taskid") ?? 0)
    .sort((a, b) => a - b);
}

function inSet(frame: Frame, set: number, count: (ids: number[]) => number): number | undefined {
  const ids = setOf(frame, set);
  return ids && count(ids.filter((id) => id > 0));
}

/** Returns whether that is left to the game. */
function offerSet(frame: Frame, set: number, ignoresCooldown: boolean | undefined): boolean {
  const [ids, player] = [setOf(frame, set), frame.requireClient()];
  if (!ids) return true;
  const enabled = ids.filter((id) => id > 0 && (ids[0] === 0 || getKnown(player, ENABLED, id)));
  invoke(frame, "task_selector", enabled, ignoresCooldown);
  return false;
}

function speakActivity(frame: Frame, id: number): number | undefined {
  const [player, npc] = [frame.requireClient(), frame.npc];
  if (id in player.character.tasks && !player.zone.world.lookup.tasks.has(id)) return undefined;
  return (npc && activitiesFor(player, id, { kind: "speak", npc })[0]) ?? NO_ACTIVITY;
}

function speakTask(frame: Frame): number | undefined {
  const ids = Object.keys(frame.requireClient().character.tasks).map(Number);
  const activities = ids.map((id) => speakActivity(frame, id));
  return (
    ids.find((_, index) => (activities[index] ?? NO_ACTIVITY) !== NO_ACTIVITY) ??
    (activities.includes(undefined) ? undefined : 0)
  );
}

export const TASK_SETS: readonly LazyTable[] = [
  coded(client, ({ act, model }) => [
    ID_FORMS.map((ids) =>
      model(`AreTasksCompleted${ids} flag - Whether they have completed all of these tasks.`, areCompleted),
    ),
    act("UncompleteTask(task_id) flag - Forgets that they completed a task, and returns whether they had.", uncomplete),
    act("RemoveTask(task_id) - Takes a task away without failing it.", removeTask),
    act("EnableTask(task_id) - Lets a set of tasks offer them this one.", (self, id: number) =>
      setKnown(self, ENABLED, true, id),
    ),
    act("DisableTask(task_id) - Stops a set of tasks offering them this one.", (self, id: number) =>
      setKnown(self, ENABLED, false, id),
    ),
    model(
      "TaskSelectorNoCooldown(...task_ids) - As `TaskSelector`: the host has no wait between offers.",
      (self, ids: number[]) => void invoke(self, "TaskSelector", ...ids),
    ),
  ]),
  table(
    client,
    `EndSharedTask(| failed:flag) - Has the game end their shared task for all its members.
    LockSharedTask(locked:flag) - Closes their shared task to new members, or opens it.
    CreateTaskDynamicZone(task_id plan:data) - Has the game make the instance of one of their tasks.`,
  ),
  coded(quest, ({ act, know, model }) => [
    ID_FORMS.flatMap((ids) => [
      model(
        `aretaskscompleted~are_tasks_completed${ids} flag @player - As \`AreTasksCompleted\` on the event's player.`,
        (frame, all: number[]) => areCompleted(frame.requireClient(), all),
      ),
      act(
        `enabletask~enable_task${ids} @player - Lets sets of tasks offer these to the event's player.`,
        enabling(true),
      ),
      act(
        `disabletask~disable_task${ids} @player - Stops sets of tasks offering these to the event's player.`,
        enabling(false),
      ),
    ]),
    know(
      `${ENABLED}~is_task_enabled(task_id) flag @player - Whether a task is enabled for the event's player. Known without asking once a script has set it.`,
      (frame, id: number) => getKnown(frame.requireClient(), ENABLED, id),
    ),
    act(
      "uncompletetask~uncomplete_task(task_id) flag @player - As `UncompleteTask` on the event's player.",
      (frame, id: number) => uncomplete(frame.requireClient(), id),
    ),
    model(
      "taskselector_nocooldown(...task_ids) @player - As `taskselector`: the host has no wait between offers.",
      (frame, ids: number[]) => void invoke(frame, "taskselector", ...ids),
    ),
    know(
      "gettaskname~get_task_name(task_id) text - A task's title. Known without asking if the task is described.",
      ({ zone }, id: number) => zone.world.lookup.tasks.get(id)?.name,
    ),
    act(
      "task_setselector~task_set_selector(task_set | ignore_cooldown:flag) @player - Offers the event's player the tasks of a set. Without the game data's sets, the game does.",
      offerSet,
    ),
    know(
      `firsttaskinset~first_task_in_set(task_set) integer - The first task of a set.${FROM_DATA}`,
      (frame, set: number) => inSet(frame, set, (ids) => ids[0] ?? 0),
    ),
    know(
      `lasttaskinset~last_task_in_set(task_set) integer - The last task of a set.${FROM_DATA}`,
      (frame, set: number) => inSet(frame, set, (ids) => ids.at(-1) ?? 0),
    ),
    know(
      `nexttaskinset~next_task_in_set(task_set task_id) integer - The task of a set that follows this one, or 0.${FROM_DATA}`,
      (frame, set: number, id: number) => inSet(frame, set, (ids) => ids.find((each) => each > id) ?? 0),
    ),
    know(
      `activetasksinset~active_tasks_in_set(task_set) integer @player - How many tasks of a set the event's player has.${FROM_DATA}`,
      (frame, set: number) =>
        inSet(frame, set, (ids) => ids.filter((id) => id in frame.requireClient().character.tasks).length),
    ),
    know(
      `completedtasksinset~completed_tasks_in_set(task_set) integer @player - How many tasks of a set the event's player has completed.${FROM_DATA}`,
      (frame, set: number) =>
        inSet(frame, set, (ids) => ids.filter((id) => areCompleted(frame.requireClient(), [id])).length),
    ),
    know(
      `istaskappropriate~is_task_appropriate(task_id) flag @player - Whether the event's player has the level for a task.${IF_DESCRIBED}`,
      (frame, id: number) =>
        frame.zone.world.lookup.tasks.has(id) ? isForLevel(frame.requireClient(), id) : undefined,
    ),
    know(
      "activespeaktask~active_speak_task integer @player - The event's player's task that asks them to speak to this NPC, or 0. Known without asking if all their tasks are described.",
      speakTask,
    ),
    know(
      `activespeakactivity~active_speak_activity(task_id) integer @player - The activity of a task that asks the event's player to speak to this NPC, or -1.${IF_DESCRIBED}`,
      speakActivity,
    ),
  ]),
  table(
    quest,
    "enabledtaskcount~enabled_task_count(task_set) integer @player - How many tasks of a set are enabled for the event's player.",
  ),
];
