import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { addExperience, setLevel } from "../../core/world/players/experience.ts";
import { formParty, GROUP_SIZE, type PartyKind, RAID_SIZE } from "../../core/world/players/parties.ts";
import { assignTask, completeTask, failTask, updateActivity } from "../../core/world/players/tasks.ts";
import { idField } from "../../protocol/config/common.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { PLAYER } from "./fields.ts";

function partyLine(kind: PartyKind, most: number): LineDefinition {
  const players = field.list("Its members, the leader first.", field.text());
  return defineLine(kind, {
    doc: `These players are now one ${kind}, and in no other. A list of one takes that player out of theirs.`,
    fields: { players: players.where(({ length }) => length >= 1 && length <= most, `a list of 1 to ${most} players`) },
    run: (resolver, line) => void formParty(kind, [...new Set(line.players.map((name) => resolver.player(name)))]),
  });
}

export const PROGRESS: readonly LineDefinition[] = [
  partyLine("group", GROUP_SIZE),
  partyLine("raid", RAID_SIZE),
  defineLine("exp", {
    doc: "A player gains or loses experience, and with it perhaps levels.",
    fields: { player: PLAYER, amount: field.integer("How much.") },
    run: (resolver, line) => void addExperience(resolver.actor(line), line.amount),
  }),
  defineLine("level", {
    doc: "A player's level changes.",
    fields: { player: PLAYER, level: field.integer("The new level.", { min: 1, max: 1000 }) },
    run: (resolver, line) => void setLevel(resolver.actor(line), line.level),
  }),
  defineLine("task", {
    doc: "A player accepts, advances, completes or fails a task.",
    fields: {
      player: PLAYER,
      task: idField("The task's id."),
      action: field
        .oneOf("What happens. Default: with `activity` update, and else accept.", [
          "accept",
          "update",
          "complete",
          "fail",
        ])
        .optional(),
      npc: field.text("The NPC that offered it.").optional(),
      activity: field.integer("The activity that advances, from 0.", { min: 0 }).optional(),
      count: idField("By how many.").optional(1),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      const { task, activity, action = activity === undefined ? "accept" : "update" } = line;
      if (action !== "accept" && !player.character.tasks[task]) {
        throw new InputError(`${player.name} does not have task ${task}. Put a line that accepts it before this one.`);
      }
      if (action === "accept")
        assignTask(player, task, line.npc === undefined ? undefined : resolver.npc(player.zone, line.npc));
      else if (action === "update") updateActivity(player, task, activity ?? 0, line.count);
      else if (action === "complete") completeTask(player, task);
      else failTask(player, task);
    },
  }),
];
