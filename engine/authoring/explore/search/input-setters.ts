// How to make an input of a script take a value: by what the act is, or by lines that come before it.

import { scopeOfMob } from "../../../api/buckets.ts";
import { FLAGS } from "../../../core/world/content-filter.ts";
import { COINS, COPPER_IN } from "../../../core/world/goods/goods.ts";
import { STANDINGS } from "../../../core/world/players/faction.ts";
import { isItem, isTextId, itemIdOf } from "../../../protocol/item-id.ts";
import { CLASS_NAMES, RACE_NAMES } from "../../../protocol/kinds.ts";
import { SCOPE } from "../../../storage/index.ts";
import { globalScope, WIDEST } from "../../../storage/qglobals.ts";
import { PLAYER } from "../play/history.ts";
import type { Draft, Target } from "./draft.ts";
import { WRONG_ITEM } from "./moves.ts";
import { spawnLine } from "./participants.ts";
import { linesToOpen, stuckActivity } from "./task-moves.ts";

/** Returns false for a value that the input cannot have. */
export type Setter = (draft: Draft, value: unknown, target: Target) => boolean;

const player = PLAYER;
const HIGHEST_LEVEL = 255;
const LOWEST_POINTS = -2000;
const HOURS = 24;
const MINUTES = 60;
const HOUR_PLACE = 100;
const FRIEND = "Bran";
const EVERYONE = globalScope({ npc: 0, character: 0, zone: "" }, WIDEST);

function isWhole(value: unknown, min: number, max: number = Number.MAX_SAFE_INTEGER): boolean {
  return Number.isInteger(Number(value)) && Number(value) >= min && Number(value) <= max;
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === false || value === "" || value === "Undefined";
}

function idByName(names: ReadonlyMap<number, string>, wanted: unknown): number | undefined {
  const plain = (name: unknown): string => String(name).toLowerCase().replaceAll(" ", "");
  return [...names].find(([, name]) => plain(name) === plain(wanted))?.[0];
}

function trait(key: string, min: number = 0, max?: number): Setter {
  return (draft, value, { npc }) => isWhole(value, min, max) && draft.update(npc, { [key]: Number(value) });
}

function named(key: string, names: ReadonlyMap<number, string>): Setter {
  return (draft, value, target) => trait(key, 1)(draft, idByName(names, value) ?? value, target);
}

function coordinate(axis: string): Setter {
  return (draft, value, { npc }) => typeof value === "number" && draft.update(npc, { [axis]: value }, true);
}

function spawnedWith(key: string): Setter {
  return (draft, value) => isWhole(value, 1) && draft.respawn({ [key]: Number(value) });
}

function stored(scopeOf: (draft: Draft, target: Target) => string | undefined): Setter {
  return (draft, value, target) => {
    const [scope, [key]] = [scopeOf(draft, target), target.args];
    if (isAbsent(value)) return true;
    if (typeof key !== "string" || scope === undefined) return false;
    return draft.assume({ event: "stored", scope, key, value: String(value === true ? 1 : value) });
  };
}

function marked(part: string): Setter {
  return (draft, value, { args: [id] }) =>
    isWhole(id, 0) && draft.profile(part, id as number, value ? true : undefined);
}

function tallied(part: string): Setter {
  return (draft, value, { args: [id = 1] }) => isWhole(value, 0) && draft.profile(part, Number(id), Number(value));
}

const carried: Setter = (draft, value, { args }) => {
  const item = itemIdOf(args.findLast((arg) => isWhole(arg, 1) || isTextId(arg)));
  return isItem(item) && isWhole(value ?? 0, 0) && draft.update(undefined, { items: { [item]: Number(value ?? 0) } });
};

const standing: Setter = (draft, value) => {
  const { factionId } = draft.npc ?? {};
  if (!factionId || !isWhole(value, 1, STANDINGS.length + 1)) return false;
  const base = draft.zone.world.lookup.factions.get(factionId)?.base ?? 0;
  return draft.update(undefined, { factions: { [factionId]: (STANDINGS[Number(value) - 1] ?? LOWEST_POINTS) - base } });
};

const handedIn: Setter = (draft, value, { args }) => {
  const required = args.findLast((arg) => typeof arg === "object" && arg !== null && !Array.isArray(arg));
  if (!value || !required) return true;
  const entries = required instanceof Map ? [...required] : Object.entries(required);
  return draft.offer(entries.filter(([, count]) => isWhole(count, 1)));
};

const taskActive: Setter = (draft, value, { args: [task, activity] }) => {
  if (!value || !isWhole(task, 1)) return !value;
  const lines = linesToOpen(draft.zone, Number(task), activity === undefined ? undefined : Number(activity) || 0);
  return lines !== undefined && draft.assume(...lines);
};

const taskCompleted: Setter = (draft, value, { args: [task] }) => {
  if (!value) return true;
  const line = { event: "task", player, task };
  return (
    stuckActivity(draft.zone.world, Number(task)) === undefined && draft.assume(line, { ...line, action: "complete" })
  );
};

const present: Setter = (draft, value, { args: [who] }) => {
  if (!isWhole(who, 1)) return false;
  const npc = draft.zone.entities.firstOfType(Number(who));
  if (value) return draft.arrange(spawnLine(draft.zone, undefined, Number(who)));
  return npc !== undefined && draft.arrange({ event: "kill", player, npc: npc.label ?? npc.name });
};

function gameHour(hourOf: (value: number) => number): Setter {
  return (draft, value) => {
    const { config, epoch } = draft.zone.world;
    const minute = Math.round(hourOf(Number(value)) * MINUTES);
    if (!isWhole(minute, 0, HOURS * MINUTES - 1)) return false;
    const day = HOURS * MINUTES * config.game_minute;
    const date = (Math.floor(epoch / day) + 2) * day + (minute - config.start_hour * MINUTES) * config.game_minute;
    return draft.arrange({ event: "clock", date });
  };
}

function party(event: string): Setter {
  return (draft, value) =>
    !value || draft.arrange({ event: "join", player: FRIEND }, { event, players: [player, FRIEND] });
}

const byNames: readonly (readonly [string, Setter])[] = [
  ["ulevel mlevel getlevel", trait("level", 1, HIGHEST_LEVEL)],
  ["class getclass getclassname", named("class", CLASS_NAMES)],
  ["race getrace getbaserace getracename", named("race", RACE_NAMES)],
  ["getgender getbasegender", trait("gender")],
  ["getdeity", trait("deity")],
  ["status admin getgmstatus", trait("status")],
  ["uguild_id guildid isinaguild", trait("guild")],
  ["getgm", (draft, value) => draft.update(undefined, { gm: Boolean(value) })],
  ["faction getfaction getfactionlevel", standing],
  [
    "getcharacterfactionlevel getmodcharacterfactionlevel",
    (draft, value, { args: [id] }) =>
      isWhole(id, 1) && isWhole(value, LOWEST_POINTS) && draft.update(undefined, { factions: { [Number(id)]: value } }),
  ],
  ["x getx", coordinate("x")],
  ["y gety", coordinate("y")],
  ["z getz", coordinate("z")],
  [
    "hpratio gethpratio",
    (draft, value, { npc }) =>
      isWhole(value, 1, HOUR_PLACE) &&
      draft.update(npc, { hp: Math.ceil((Number(value) * (draft.npc?.maxHp ?? HOUR_PLACE)) / HOUR_PLACE) }),
  ],
  ["getnpctypeid", spawnedWith("npc_id")],
  ["getgrid", spawnedWith("grid")],
  ["getspawnpointid getsp2", spawnedWith("spawn_id")],
  ["getprimaryfaction", spawnedWith("faction")],
  ["getspawnpointx", (draft, x) => typeof x === "number" && draft.respawn({ x })],
  ["getspawnpointy", (draft, y) => typeof y === "number" && draft.respawn({ y })],
  [
    "isengaged",
    (draft, value, { npc }) =>
      npc !== undefined && draft.arrange(value ? { event: "aggro", npc, player } : { event: "calm", npc }),
  ],
  ["hasitem countitem check_hasitem oncursor nukeitem", carried],
  ["handin checkhandin", handedIn],
  ["itemcount", (draft, value, { args: [item] }) => !value || (isWhole(value, 1) && draft.offer([[item, value]]))],
  [
    "item1 item2 item3 item4",
    (draft, value) => draft.offer([[isWhole(value, 1) || isTextId(value) ? value : WRONG_ITEM, 1]]),
  ],
  ...COINS.map((coin): [string, Setter] => [coin, (draft, value) => isWhole(value, 1) && draft.offer([[coin, value]])]),
  [
    "takemoneyfrompp getcarriedmoney",
    (draft, value, { args: [copper = value] }) =>
      !value || draft.update(undefined, { platinum: Math.ceil(Number(copper) / COPPER_IN.platinum) || 1 }),
  ],
  ["qglobals get_qglobals getglobal", stored(() => EVERYONE)],
  ["get_data", stored(() => SCOPE.global)],
  ["getbucket", stored(({ npc }, target) => (target.npc ? npc && scopeOfMob(npc) : SCOPE.character(player)))],
  ["is_content_flag_enabled", (draft, value, target) => stored(() => FLAGS)(draft, value && "true", target)],
  ["istaskactive istaskactivityactive is_task_active is_task_activity_active", taskActive],
  ["istaskcompleted is_task_completed", taskCompleted],
  ["ismobspawnedbynpctypeid isnpcspawned getnpcbynpctypeid getmobbynpctypeid", present],
  ["hasspellscribed", marked("scribed_spells")],
  ["hasdisciplinelearned", marked("disciplines")],
  ["haszoneflag has_zone_flag", marked("zone_flags")],
  ["keyringcheck", marked("keys")],
  ["hasrecipelearned", marked("recipes")],
  ["getskill getrawskill hasskill", tallied("skills")],
  ["getlanguageskill", tallied("languages")],
  ["getaalevel", tallied("advancements")],
  ["getalternatecurrencyvalue", tallied("currencies")],
  ["getldonwinstheme getldonwins", tallied("ldon_wins")],
  ["getldonpointstheme", tallied("ldon_points")],
  ["zonehour", gameHour((hour) => hour)],
  ["zonetime", gameHour((time) => Math.floor(time / HOUR_PLACE) + Math.min(time % HOUR_PLACE, MINUTES - 1) / MINUTES)],
  ["isgrouped getgroup", party("group")],
  ["israidgrouped getraid", party("raid")],
  [
    "instanceversion getinstanceversion get_zone_instance_version version",
    (draft, value) => isWhole(value, 0) && draft.open({ version: Number(value) }),
  ],
  [
    "zonesn get_zone_short_name",
    (draft, zone) => /^[a-z]\w*$/i.test(String(zone)) && draft.open({ zone: String(zone) }),
  ],
  [
    "zoneid get_zone_id getzoneid",
    (draft, id) => isWhole(id, 1) && draft.open({ zone: draft.zone.world.lookup.zoneName(Number(id)) }),
  ],
];

const SETTERS: ReadonlyMap<string, Setter> = new Map(
  byNames.flatMap(([names, setter]) => names.split(" ").map((name): [string, Setter] => [name, setter])),
);

export function setterNamed(name: string): Setter | undefined {
  return SETTERS.get(name.toLowerCase());
}

/** Whatever is compared with the name of a class or a race is taken to be the player's. */
export function setterFor(value: unknown): Setter | undefined {
  if (idByName(CLASS_NAMES, value)) return setterNamed("class");
  return idByName(RACE_NAMES, value) ? setterNamed("race") : undefined;
}
