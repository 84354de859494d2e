// EQEmu's tasks. Today an activity lists its NPCs and items; older schemas have one `goalid`, which may name a list.

import { SECOND } from "../../../base/input/duration.ts";
import { TASK, type TaskType } from "../../../protocol/config/tasks.ts";
import type { DataRow, GameData } from "../../../storage/game-data/index.ts";
import { inCoins } from "../../world/goods/goods.ts";
import type { Mapping } from "./catalogue.ts";
import { positive } from "./mappings.ts";

type Fields = Record<string, unknown>;

const KIND = { deliver: 1, kill: 2, loot: 3, speak: 4, explore: 5, pay: 100 } as const;
/** `goalmethod` and `reward_method`. */
const METHOD = { list: 1, script: 2 } as const;
/** By `type`: the kinds of which a player has one at a time. */
const SLOTS: Readonly<Record<number, string>> = { 0: "solo", 1: "shared" };
/** A negative reward of experience is a level, followed by two digits of percent. */
const LEVEL_DIGITS = 100;
const AXES = ["x", "y", "z"];

function entriesOf(text: string | undefined, separator: string = "|"): (number | string)[] {
  const entries = (text ?? "").split(separator).map((entry) => entry.trim());
  return entries.flatMap((entry) => (/[^\d\s.-]/.test(entry) ? entry : (positive(Math.trunc(Number(entry))) ?? [])));
}

function idsIn(entries: readonly (number | string)[]): number[] {
  return entries.filter((entry) => typeof entry === "number");
}

function goalList(data: GameData, id: number | undefined): number[] {
  return data.rows("goallists", id ?? 0).flatMap((row) => positive(row.number("entry")) ?? []);
}

/** Undefined where a side has no length, which is how EQEmu writes "anywhere". */
function boxOf(row: DataRow | undefined): Fields | undefined {
  const sides = AXES.map((axis) => ["min", "max"].map((end) => row?.number(`${end}_${axis}`, end + axis) ?? 0));
  if (sides.some(([low, high]) => low === high)) return undefined;
  return Object.fromEntries(
    AXES.flatMap((axis, at) => [
      [`min_${axis}`, sides[at]![0]],
      [`max_${axis}`, sides[at]![1]],
    ]),
  );
}

function deedOf(kind: number | undefined, npcs: unknown, items: unknown, place: unknown): Fields {
  if (kind === KIND.deliver) return { deliver: items, to: npcs };
  if (kind === KIND.loot) return { loot: items, from: npcs };
  if (kind === KIND.explore) return { explore: place };
  const name = (["kill", "speak", "pay"] as const).find((each) => KIND[each] === kind);
  return name ? { [name]: npcs } : {};
}

function todaysDeed(row: DataRow): Fields {
  const [npcs, items] = [entriesOf(row.text("npc_match_list")), idsIn(entriesOf(row.text("item_id_list")))];
  const [kind, box] = [row.number("activitytype"), boxOf(row)];
  return { ...deedOf(kind, npcs, items, box ?? {}), ...(kind !== KIND.explore && { area: box }) };
}

/** Here a goal that names nothing is met by nothing. */
function olderDeed(row: DataRow, data: GameData, zones: readonly number[]): Fields {
  const [kind, id] = [row.number("activitytype"), positive(row.number("goalid"))];
  const isList = row.number("goalmethod") === METHOD.list;
  const goals = isList ? [...goalList(data, id), ...entriesOf(row.text("goal_match_list"))] : id ? [id] : [];
  const receiver = positive(row.number("delivertonpc"));
  if (kind === KIND.pay) return { pay: receiver };
  if (kind === KIND.explore) {
    const places = zones.length > 0 ? zones.flatMap((zone) => data.rows("proximities", zone)) : data.all("proximities");
    const place = places.find((each) => goals.includes(each.number("exploreid") ?? 0));
    return place ? { explore: boxOf(place), zone: positive(place.number("zoneid")) } : {};
  }
  const wanted = kind === KIND.deliver || kind === KIND.loot ? idsIn(goals) : goals;
  if (wanted.length === 0 || (kind === KIND.deliver && !receiver)) return {};
  return deedOf(kind, kind === KIND.deliver ? receiver : kind === KIND.loot ? undefined : wanted, wanted, undefined);
}

function activityOf(row: DataRow, data: GameData, all: readonly DataRow[]): Fields {
  const written = row.text("zones", "zoneid") ?? "";
  // Any entry that is no zone's id stands for every zone.
  const zones = /(^|;)\s*(-\d+|0)\s*(;|$)/.test(written) ? [] : idsIn(entriesOf(written, ";"));
  const version = row.number("zone_version") ?? -1;
  const after = row.number("req_activity_id") ?? -1;
  const isToday = data.hasColumn("task_activities", "npc_match_list");
  return {
    text: row.text("description_override", "text3") || undefined,
    count: positive(row.number("goalcount")),
    // With no steps at all, they open one after another.
    step: all.some((each) => each.number("step")) ? Math.max(0, row.number("step") ?? 0) : undefined,
    after: after >= 0 && after < all.length ? after : undefined,
    optional: Boolean(row.number("optional")),
    scripted: row.number("goalmethod") === METHOD.script,
    ...(zones.length > 0 && { zone: zones, version: version >= 0 ? version : undefined }),
    ...(isToday ? todaysDeed(row) : olderDeed(row, data, zones)),
  };
}

/** An activity that waits for itself never opens in EQEmu. Here it opens by its step, so that the task can be read. */
function withoutCircles(activities: readonly Fields[]): Fields[] {
  return activities.map((activity, index) => {
    let at = activity.after;
    for (let left = activities.length; at !== undefined && at !== index && left > 0; left--)
      at = activities[at as number]!.after;
    return at === index ? { ...activity, after: undefined } : activity;
  });
}

function itemsOf(row: DataRow, data: GameData): Record<number, number> {
  const method = row.number("reward_method", "rewardmethod");
  const single = row.number("rewardid");
  const older = (method === METHOD.list ? goalList(data, single) : [single]).join("|");
  const items: Record<number, number> = {};
  for (const entry of method === METHOD.script ? [] : (row.text("reward_id_list") ?? older).split("|")) {
    const [id = 0, charges = 1] = entry.split(",").map((part) => Math.trunc(Number(part)));
    const isStack = data.row("items", id || 0)?.number("stackable") !== 0;
    if (id > 0) items[id] = (items[id] ?? 0) + (isStack ? (positive(charges) ?? 1) : 1);
  }
  return items;
}

/** Without an amount, `faction_reward` is the id of an NPC's list of faction hits. */
function factionsOf(row: DataRow, data: GameData): Record<number, number> {
  const [id, amount] = [positive(row.number("faction_reward")), row.number("faction_amount")];
  if (id === undefined) return {};
  if (amount) return { [id]: amount };
  const hits = data.rows("npc_faction_entries", id).filter((hit) => hit.number("value"));
  return Object.fromEntries(hits.map((hit) => [hit.number("faction_id") ?? 0, hit.number("value")!]));
}

function rewardOf(row: DataRow, data: GameData): Fields {
  const exp = row.number("exp_reward", "xpreward") ?? 0;
  const [currency, points] = [positive(row.number("reward_point_type")), positive(row.number("reward_points"))];
  return {
    message: row.text("completion_emote") || undefined,
    items: itemsOf(row, data),
    factions: factionsOf(row, data),
    currencies: currency && points ? { [currency]: points } : {},
    exp: positive(exp),
    ...(-exp > LEVEL_DIGITS && { level_percent: -exp % LEVEL_DIGITS, level_cap: Math.floor(-exp / LEVEL_DIGITS) }),
    ...inCoins(positive(row.number("cash_reward", "cashreward")) ?? 0),
  };
}

export const TASKS: Mapping<TaskType> = {
  table: "tasks",
  convert(row, data) {
    const rows = data
      .rows("task_activities", row.number("id") ?? 0)
      .toSorted((a, b) => (a.number("activityid") ?? 0) - (b.number("activityid") ?? 0));
    const span = (column: string): number | undefined => positive((row.number(column) ?? 0) * SECOND);
    return TASK.read({
      name: row.text("title"),
      activities: rows.length > 0 ? withoutCircles(rows.map((each) => activityOf(each, data, rows))) : [{}],
      min_level: positive(row.number("min_level", "minlevel")),
      max_level: positive(row.number("max_level", "maxlevel")),
      time_limit: span("duration"),
      repeatable: row.number("repeatable") !== 0,
      repeat: span("replay_timer_seconds"),
      repeat_group: positive(row.number("replay_timer_group")),
      request: span("request_timer_seconds"),
      request_group: positive(row.number("request_timer_group")),
      slot: SLOTS[row.number("type") ?? -1],
      rules: "eqemu",
      reward: rewardOf(row, data),
    });
  },
};
