import { type Field, field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/index.ts";
import { COINS } from "../../core/world/goods/goods.ts";
import type { Engine } from "../../host/index.ts";
import { itemField, itemIdOf } from "../../protocol/item-id.ts";
import { readBucket, SCOPE } from "../../storage/index.ts";
import { characterOf, FACTION, LOCKOUT, TASK, whose } from "./characters.ts";
import type { Matcher } from "./matcher.ts";
import { WINDOW } from "./windows.ts";

/** An expectation of how things stand, as opposed to what has just happened. */
export interface StateCheck {
  readonly shape: Field;
  readonly example: string;
  /** What is looked at, and for each thing that the step mentions its name, what is wanted and what is there. */
  look(engine: Engine, matcher: Matcher): [subject: string, wanted: unknown, found: unknown][];
}

const anything = field.data().optional();

const DATA: StateCheck = {
  example: "{ key: visits, value: 3 }",
  shape: field.record("A stored value.", {
    key: field.text("Its key."),
    value: anything,
    player: field.text("For a character's own data.").optional(),
    npc_id: field.integer("For an NPC type's own data.").optional(),
    zone: field.text("For a zone's own data.").optional(),
    global: field.boolean("For a quest global, whoever can see it.").optional(),
  }),
  look({ world, resolver }: Engine, matcher: Matcher): [string, unknown, unknown][] {
    const { store } = world;
    const { player, npc_id, zone, global, value } = matcher;
    const key = String(matcher.key);
    if (value === undefined) throw new InputError('"value" is missing. Write `value: null` to expect none.');
    if (global) {
      const character = player === undefined ? undefined : characterOf({ world, resolver }, String(player));
      const row = store
        .list()
        .findLast((each) => each.key === key && isGlobalOf(each.scope, [npc_id, character?.id, zone]));
      return [[`the quest global "${key}"`, value, row?.value]];
    }
    let scope: string = SCOPE.global;
    if (player !== undefined) scope = SCOPE.character(characterOf({ world, resolver }, String(player)).name);
    else if (npc_id !== undefined) scope = SCOPE.npc(Number(npc_id));
    else if (zone !== undefined) scope = SCOPE.zone(String(zone));
    const found = readBucket(store, scope, key) || store.get(scope, key)?.value;
    return [[`the ${scope} data "${key}"`, value, found]];
  },
};

/** Whether a scope holds quest globals that the step's NPC, player and zone can see. */
function isGlobalOf(scope: string, viewers: readonly unknown[]): boolean {
  const [kind, ...owners] = scope.split(":");
  const fits = (wanted: unknown, index: number): boolean =>
    wanted === undefined || owners[index] === "*" || owners[index]?.toLowerCase() === String(wanted).toLowerCase();
  return kind === "qglobal" && viewers.every(fits);
}

const INVENTORY: StateCheck = {
  example: "{ player: Aria, items: { 13005: 2 }, gold: 5 }",
  shape: field
    .record("What a player has. What it does not mention may be anything.", {
      player: field.text("Default: the only player.").optional(),
      items: field.map("Item id to count; 0 for none.", itemField(), field.integer("", { min: 0 })).optional(),
      ...Object.fromEntries(COINS.map((coin) => [coin, field.integer("How many.", { min: 0 }).optional()])),
    })
    .where(
      (given) => Object.entries(given).some(([key, value]) => key !== "player" && value !== undefined),
      "items or coins to look for",
    ),
  look(engine: Engine, matcher: Matcher): [string, unknown, unknown][] {
    const { world } = engine;
    const { name, items, purse } = whose(engine, matcher, "inventory");
    return [
      ...Object.entries(matcher.items ?? {}).map(([id, count]): [string, unknown, unknown] => [
        `${name}'s count of ${world.lookup.itemType(itemIdOf(id)).name}`,
        count,
        items[itemIdOf(id)]?.count ?? 0,
      ]),
      ...COINS.filter((coin) => coin in matcher).map((coin): [string, unknown, unknown] => [
        `${name}'s ${coin}`,
        matcher[coin],
        purse[coin],
      ]),
    ];
  },
};

export const STATE_CHECKS = {
  expect_inventory: INVENTORY,
  expect_data: DATA,
  expect_window: WINDOW,
  expect_task: TASK,
  expect_faction: FACTION,
  expect_lockout: LOCKOUT,
} as const;
