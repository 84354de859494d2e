// What a script does to players in any zone. Each is an API function that their own zone calls on them.

import type { Data } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { findInstance } from "../../core/world/instances/instances.ts";
import type { RemoteCall } from "../../core/world/remote-calls.ts";
import type { Zone } from "../../core/world/zone.ts";
import { type Mail, sendMail } from "../../core/world/zone-router.ts";
import { coded, type Makers } from "../rows.ts";

type Argument = Data | undefined;
type Address = Partial<Mail>;

/** Lua's words for it, which Perl runs together; its parameters; and the function that each player gets. */
const ACTIONS: readonly (readonly [words: string, params: string, name: RemoteCall["name"]])[] = [
  ["add_ldon_loss", "theme", "AddLDoNLoss"],
  ["add_ldon_win", "theme", "AddLDoNWin"],
  ["add_ldon_points", "theme | points", "UpdateLDoNPoints"],
  ["remove_ldon_loss", "theme", "RemoveLDoNLoss"],
  ["remove_ldon_win", "theme", "RemoveLDoNWin"],
  ["assign_task", "task_id | enforce_level:flag", "AssignTask"],
  ["enable_task", "task_id", "EnableTask"],
  ["disable_task", "task_id", "DisableTask"],
  ["fail_task", "task_id", "FailTask"],
  ["remove_task", "task_id", "RemoveTask"],
  ["reset_activity", "task_id activity_id", "ResetTaskActivity"],
  ["update_activity", "task_id activity_id | count", "UpdateTaskActivity"],
  ["cast_spell", "spell_id", "ApplySpellBuff"],
  ["remove_spell", "spell_id", "BuffFadeBySpellID"],
  ["dialogue_window", "markup:text", "DialogueWindow"],
  ["marquee", "color priority fade_in fade_out milliseconds text", "Marquee"],
];

const MOVES: typeof ACTIONS = [
  ["move_player", "zone:text | x y z h", "MoveZone"],
  ["move_instance", "instance_id | x y z h", "MoveZoneInstance"],
];
const VARIABLE = "variable:text value:text";

/** The ending of a name, its parameter, who that is, and their addresses. */
const AUDIENCES: readonly (readonly [string, string, string, (zone: Zone, key: never) => Address[]])[] = [
  ["char_id", "character_id", "the player with this character id", (_zone, character_id: number) => [{ character_id }]],
  ["client_name", "name", "the player of this name", (_zone, player: string) => [{ player }]],
  ["group_id", "group_id", "the members of a group", (_zone, group_id: number) => [{ group_id }]],
  ["raid_id", "raid_id", "the members of a raid", (_zone, raid_id: number) => [{ raid_id }]],
  ["guild_id", "guild_id", "the members of a guild", (_zone, guild_id: number) => [{ guild_id }]],
  ["expedition_id", "expedition_id", "the members of an expedition", expeditionMembers],
];

function expeditionMembers(zone: Zone, id: number): Address[] {
  return findInstance(zone, id)?.members.map((member) => ({ character_id: member.id })) ?? [];
}

/** Where the function that is called takes more, or other, arguments than the script gives. */
function completed(name: RemoteCall["name"], args: readonly Argument[]): Argument[] {
  if (name === "AssignTask") return [args[0], 0, args[1]];
  return name === "UpdateLDoNPoints" ? [args[0], args[1] ?? 1] : [...args];
}

function send(zone: Zone, to: readonly Address[], name: RemoteCall["name"], given: readonly Argument[]): void {
  const all = completed(name, given);
  const args = all.slice(0, all.findLastIndex((arg) => arg !== undefined) + 1).map((arg) => arg ?? null);
  for (const address of to) sendMail(zone, { ...address, kind: "call", call: { name, args } });
}

function named(lua: string): string {
  return `${lua.replaceAll("_", "")}~${lua}`;
}

function toAudiences({ model }: Makers<Frame>): ApiFunction[] {
  const actions: typeof ACTIONS = [...ACTIONS, ...MOVES, ["set_entity_variable", VARIABLE, "SetEntityVariable"]];
  return actions.flatMap(([words, params, name]) =>
    AUDIENCES.map(([ending, key, who, addresses]) => {
      const names = named(`cross_zone_${words}_by_${ending}`).replace("playerbyclientname", "playerbyname");
      return model(
        `${names}(${key} ${params}) - Calls \`${name}\` on ${who}, in any zone, after this handler has ended.`,
        ({ zone }, to: never, ...args: Argument[]) => send(zone, addresses(zone, to), name, args),
      );
    }),
  );
}

function toEveryone({ model }: Makers<Frame>): ApiFunction[] {
  const actions: typeof ACTIONS = [
    ...ACTIONS,
    ["move", "zone:text", "MoveZone"],
    ["move_instance", "instance_id", "MoveZoneInstance"],
    ["set_entity_variable_client", VARIABLE, "SetEntityVariable"],
  ];
  const doc = "on every player whose status is within these; a `max_status` of 0 is no limit.";
  const made = (names: string, params: string, name: RemoteCall["name"]): ApiFunction =>
    model(
      `${names}(${params}${params.includes("|") ? "" : " |"} min_status max_status) - Calls \`${name}\` ${doc}`,
      ({ zone }, ...args: Argument[]) =>
        send(zone, [{ min_status: args.at(-2), max_status: args.at(-1) } as Address], name, args.slice(0, -2)),
    );
  return [
    ...actions.map(([words, params, name]) => made(named(`world_wide_${words}`), params, name)),
    made("world_wide_message", "color text", "Message"),
  ];
}

export const CROSS_ZONE: readonly LazyTable[] = [
  coded(quest, (makers) => [
    toAudiences(makers),
    toEveryone(makers),
    makers.model(
      `${named("cross_zone_signal_client_by_expedition_id")}(expedition_id value) - Raises EVENT_SIGNAL on the members of an expedition, in any zone.`,
      ({ zone }, id: number, value: number) => send(zone, expeditionMembers(zone, id), "Signal", [value]),
    ),
    makers.model(
      `${named("cross_zone_message_player_by_expedition_id")}(expedition_id color text) - Shows text to the members of an expedition, in any zone.`,
      ({ zone }, id: number, color: number, text: string) =>
        send(zone, expeditionMembers(zone, id), "Message", [color, text]),
      { order: { lua: "color expedition_id text" } },
    ),
    makers.model(
      `crosszonesetentityvariablebynpctypeid(npc_id ${VARIABLE}) - Calls \`SetEntityVariable\` on every NPC of a type, in every zone that is running.`,
      ({ zone }, type: number, ...args: string[]) =>
        send(zone, [{ npc_id: Math.max(0, type) }], "SetEntityVariable", args),
    ),
    makers.model(
      `${named("world_wide_set_entity_variable_npc")}(${VARIABLE}) - Calls \`SetEntityVariable\` on every NPC of every zone that is running.`,
      ({ zone }, ...args: string[]) => send(zone, [{ npc_id: -1 }], "SetEntityVariable", args),
    ),
  ]),
];
