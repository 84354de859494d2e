import { Player } from "../../../core/world/player.ts";
import type { Character, Membership, Stack, TaskProgress } from "../../../core/world/players/character.ts";
import { Party } from "../../../core/world/players/parties.ts";
import { TaskDeadline } from "../../../core/world/players/tasks.ts";
import { Departure } from "../../../core/world/players/travel.ts";
import { DATA, record, type Shape, type StoredClass, stored, table } from "../declare.ts";
import { PURSE } from "./goods.ts";
import { POSITION } from "./places.ts";

const STACK = record<Stack>({ count: "count", slot: "slot", augments: { as: "augments", holds: DATA } });
const TASK_PROGRESS = record<TaskProgress>({ done: { as: "done", holds: DATA }, deadline: "deadline" });
const MEMBERSHIP = record<Membership>({ id: "id", members: "members" });
const BIND = record<Character["bind"]>({ zone: "zone", position: { as: "position", holds: POSITION } });
const POPUP = record<Player["popup"]>({ id: "id", from: "from" });

export const CHARACTER: Shape = record<Character>({
  format: "format",
  name: "name",
  id: "id",
  level: "level",
  exp: "exp",
  hp: "hp",
  race: "race",
  class: "class",
  gender: "gender",
  deity: "deity",
  status: "status",
  isGm: "isGm",
  guild: "guild",
  guildRank: "guildRank",
  items: { as: "items", holds: table(STACK) },
  purse: { as: "purse", holds: PURSE },
  factions: { as: "factions", holds: DATA },
  tasks: { as: "tasks", holds: table(TASK_PROGRESS) },
  completedTasks: "completedTasks",
  group: { as: "group", holds: MEMBERSHIP },
  raid: { as: "raid", holds: MEMBERSHIP },
  bind: { as: "bind", holds: BIND },
  lastLogin: "lastLogin",
  extras: { as: "extras", holds: DATA },
});

export const PLAYERS: readonly StoredClass[] = [
  stored("Player", Player, {
    character: { as: "character", holds: CHARACTER },
    inventory: "inventory",
    isFeigning: "isFeigning",
    isPlaced: "isPlaced",
    popup: { as: "popup", holds: POPUP },
    departure: "departure",
    taskAlarm: "taskAlarm",
  }),
  stored("Party", Party, {
    zone: "zone",
    kind: "kind",
    membership: { as: "membership", holds: MEMBERSHIP },
    name: "name",
  }),
  stored("TaskDeadline", TaskDeadline, { player: "player" }),
  stored("Departure", Departure, {
    player: "player",
    address: "address",
    position: { as: "position", holds: POSITION },
  }),
];
