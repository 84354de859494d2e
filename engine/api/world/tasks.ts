import { field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Player } from "../../core/world/player.ts";
import { conflictWith, isForLevel } from "../../core/world/players/task-waits.ts";
import * as tasks from "../../core/world/players/tasks.ts";
import { method } from "../commands.ts";
import { addExamples } from "../examples.ts";

const { boolean, integer, list } = field;
const task = integer("task_id");
const activity = integer("activity_id");
const NO_LIMIT = -1;
const checksLevel = boolean("check_level").optional(false);
const OFFER = {
  params: [list("task_ids", integer()), boolean("ignore_cooldown").optional()],
  unused: { ignore_cooldown: "offers have no cooldown" },
} as const;

function offer(player: Player, ids: readonly number[]): void {
  for (const id of ids) {
    const isHeld = id in player.character.tasks && player.zone.world.lookup.tasks.get(id)?.rules === "eqemu";
    if (!isHeld && isForLevel(player, id) && !conflictWith(player, id)) tasks.reportTask(player, id, "offered");
  }
}

function assign(player: Player, id: number, npcEntityId: number, isLevelChecked: boolean): void {
  const { entities, runner } = player.zone;
  if (isLevelChecked && !isForLevel(player, id)) return;
  tasks.assignTask(player, id, npcEntityId === 0 ? runner.frame?.npc : entities.mobs.get(npcEntityId)?.asNpc);
}

function secondsLeft({ character, zone: { world } }: Player, id: number): number {
  const deadline = character.tasks[id]?.deadline ?? null;
  return deadline === null ? NO_LIMIT : Math.max(0, Math.floor((deadline - world.epoch - world.now) / SECOND));
}

export const TASKS: readonly ApiFunction[] = [
  ...method(client, "TaskSelector", {
    doc: "Offers them those of these tasks that they could take. A `task` line accepts one.",
    quest: ["taskselector"],
    params: [task.rest()],
    run: offer,
  }),
  client.modelled("TaskSelector", { doc: "The same, with a list.", ...OFFER, run: offer }),
  quest.modelled("task_selector", {
    doc: "As `taskselector`, with a list.",
    lua: "task_selector",
    ...OFFER,
    needs: "player",
    run: (frame, ids) => offer(frame.requireClient(), ids),
  }),
  client.modelled("AssignTask", {
    doc: "Gives them a task, from the NPC with this entity id or else the event's. With `check_level`, only if the task is for their level.",
    params: [task, integer("npc_entity_id").optional(0), checksLevel],
    run: assign,
  }),
  quest.modelled("assigntask", {
    doc: "Gives the event's player a task, from this NPC.",
    lua: "assign_task",
    params: [task, checksLevel],
    needs: "player",
    run: (frame, id, isLevelChecked) => assign(frame.requireClient(), id, 0, isLevelChecked),
  }),
  ...method(client, "UpdateTaskActivity", {
    doc: "Advances an activity, if it is open. `silent` leaves out EVENT_TASK_UPDATE and EVENT_TASK_STAGE_COMPLETE.",
    example: "client.UpdateTaskActivity(4, 0, 1);",
    quest: ["updatetaskactivity", "update_task_activity"],
    params: [task, activity, integer("count").optional(1), boolean("silent").optional(false)],
    run: (self, id, index, count, isSilent) => void tasks.updateActivity(self, id, index, count, isSilent),
  }),
  ...method(client, "ResetTaskActivity", {
    doc: "Sets an activity's count back to 0.",
    quest: ["resettaskactivity", "reset_task_activity"],
    params: [task, activity],
    run: tasks.resetActivity,
  }),
  ...method(client, "CompleteTask", {
    doc: "Does whatever is left of a task, and returns whether they had it.",
    quest: ["completetask", "complete_task"],
    params: [task],
    returns: boolean(),
    run: tasks.finishTask,
  }),
  ...method(client, "FailTask", {
    doc: "Fails a task that they have.",
    quest: ["failtask", "fail_task"],
    params: [task],
    run: tasks.failTask,
  }),
  ...method(client, "IsTaskActive", {
    doc: "Whether they have a task.",
    quest: ["istaskactive", "is_task_active"],
    params: [task],
    returns: boolean(),
    run: (self, id) => id in self.character.tasks,
  }),
  ...method(client, "IsTaskCompleted", {
    doc: "Whether they have ever completed a task.",
    quest: ["istaskcompleted", "is_task_completed"],
    params: [task],
    returns: boolean(),
    run: (self, id) => self.character.completedTasks.includes(id),
  }),
  ...method(client, "IsTaskActivityActive", {
    doc: "Whether an activity is open and unfinished.",
    quest: ["istaskactivityactive", "is_task_activity_active"],
    params: [task, activity],
    returns: boolean(),
    run: tasks.isActivityOpen,
  }),
  ...method(client, "GetTaskActivityDoneCount", {
    doc: "How many of an activity they have done.",
    quest: ["gettaskactivitydonecount", "get_task_activity_done_count"],
    params: [task, activity],
    returns: integer(),
    run: tasks.doneCount,
  }),
  ...method(client, "GetTaskTimeLeft", {
    doc: "Seconds until a task fails; -1 if it has no limit.",
    quest: ["tasktimeleft", "task_time_left"],
    params: [task],
    returns: integer(),
    run: secondsLeft,
  }),
];

addExamples(TASKS, {
  "quest.istaskactivityactive": "if (quest.istaskactivityactive(4, 0)) quest.updatetaskactivity(4, 0);",
  "quest.updatetaskactivity": "quest.updatetaskactivity(4, 0); // Task 4, its first activity.",
  "quest.taskselector": "quest.taskselector(4, 5);",
});
