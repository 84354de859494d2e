import { Field, field } from "../../base/fields/index.ts";
import { client, item, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { opaque } from "../../core/definitions/guest-fields.ts";
import { EVENT_ITEM, EVENT_TRADE } from "../../core/events/goods.ts";
import { COINS, type Coin, type Goods, noGoods } from "../../core/world/goods/goods.ts";
import type { Item } from "../../core/world/goods/item.ts";
import type { Trade } from "../../core/world/goods/trade.ts";
import type { Zone } from "../../core/world/zone.ts";
import { amountField } from "../../protocol/config/common.ts";
import { isItem, isTextId, itemIdOf } from "../../protocol/item-id.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { attunementOf } from "./items.ts";
import { getters, itemId } from "./shorthand.ts";

const { boolean, data, integer, text } = field;
/** How EQEmu tells a tome from a spell's scroll. */
const TOME_NAME = /^(?:Tome of|Skill:) /;

function isCoin(key: string): key is Coin {
  return COINS.includes(key as Coin);
}

/** A slip such as "Gold", "glod" or "plat", which as an item's id would silently never match. */
function looksLikeCoin(key: string): boolean {
  const lower = key.toLowerCase();
  const letters = (word: string): string => [...word].sort().join("");
  return (
    /^(?:plat|[pgsc]p)$/.test(lower) || COINS.some((coin) => letters(coin) === letters(lower) || lower === `${coin}s`)
  );
}

const requirement: Field<Map<string, number>> = field
  .map(
    "required",
    text().where(
      (key) => isCoin(key) || /^\d+$/.test(key) || (isTextId(key) && !looksLikeCoin(key)),
      `an item id or one of ${COINS.join(", ")}`,
    ),
    amountField(""),
  )
  .typed(`{ [item_id: number | string]: number | undefined; ${COINS.map((coin) => `${coin}?: number`).join("; ")} }`);

/** As EQEmu reads what a helper requires: other keys are passed over, and a count that is no number is 0. */
const looseRequirement: Field<Map<string, number>> = new Field({
  kind: "data",
  label: "required",
  type: requirement.type,
  convert(value: unknown): Map<string, number> {
    const entries = Object.entries(typeof value === "object" ? (value ?? {}) : {});
    const known = entries.filter(([key]) => isCoin(key) || /^\d+$/.test(key) || (isTextId(key) && key.includes(":")));
    return new Map(known.map(([key, count]) => [key, Math.max(0, Math.trunc(Number(count)) || 0)]));
  },
});

function goodsOf(required: Map<string, number>): Goods {
  const goods = noGoods();
  for (const [key, count] of required) {
    if (isCoin(key)) goods[key] = count;
    else if (count > 0 && isItem(itemIdOf(key))) goods.items.set(itemIdOf(key), count);
  }
  return goods;
}

/** Undefined in the code that an earlier hand-in left for later, even while another is running. */
function openTrade({ world, runner }: Zone): Trade | undefined {
  const { event, values } = runner.frame!;
  const isLeftOver = (event === EVENT_ITEM || event === EVENT_TRADE) && values !== (world.trade?.values as unknown);
  return isLeftOver ? undefined : world.trade;
}

function check(zone: Zone, required: Map<string, number>): boolean {
  const trade = openTrade(zone);
  if (trade) return trade.check(goodsOf(required));
  throw new ScriptError(
    "no hand-in is under way. Call it in EVENT_ITEM, before any `await`: what is left then goes back.",
  );
}

function deliveredOf({ zone, itemId, count }: Item): number {
  return Math.min(count, zone.world.trade?.deliveredCount(itemId) ?? 0);
}

function removeDelivered(stack: Item): number | undefined {
  const delivered = deliveredOf(stack);
  if (delivered === 0) return undefined;
  const left = stack.count - delivered;
  stack.zone.world.trade!.take(stack.itemId, delivered);
  stack.resize(left);
  return left;
}

export const HAND_INS: readonly ApiFunction[] = [
  quest.modelled("handin", {
    doc: "In EVENT_ITEM: if these items are among those offered, and the coins are exactly these, takes them and returns true.",
    example: "if (quest.handin({ 1001: 1, gold: 2 })) quest.summonitem(1002);",
    lua: "handin",
    params: [requirement],
    returns: boolean(),
    run: ({ zone }, required) => check(zone, required),
  }),
  npc.modelled("CheckHandin", {
    doc: "As `quest.handin`. The host knows what was offered, so that argument is not read.",
    params: [client.field("player"), data("offered"), looseRequirement, opaque("stacks").rest()],
    returns: boolean(),
    unused: {
      player: "a trade has one player",
      offered: "the host knows the offer",
      stacks: "the host knows the offer",
    },
    run: ({ zone }, _player, _offered, required) => check(zone, required),
  }),
  quest.modelled("return_items", {
    doc: "Hands back what is left of the offer now, rather than when all handlers have run. Returns whether anything was.",
    example: 'quest.return_items();\nquest.say("I have no use for these.");',
    returns: boolean(),
    run: ({ zone }) => openTrade(zone)?.returnLeftovers() ?? false,
  }),
  npc.modelled("ReturnHandinItems", {
    doc: "As `quest.return_items`.",
    params: [client.field("player").optional()],
    unused: { player: "a trade has one player" },
    run: ({ zone }) => void openTrade(zone)?.returnLeftovers(),
  }),
  quest.forwarded("send_player_handin_event", {
    doc: "Has the game write the hand-in to its log of player events, as EQEmu's old helpers ask.",
    lua: "send_player_handin_event",
  }),
  quest.asked("isdisctome", {
    doc: 'Whether an item teaches a discipline. With no answer, whether its name begins "Tome of " or "Skill: ".',
    lua: "is_disc_tome",
    params: [itemId],
    returns: boolean(),
    otherwise: ({ zone }, id) => TOME_NAME.test(zone.world.lookup.itemType(id).name),
  }),
  item.asked("GetTaskDeliveredCount", {
    doc: "How many of the stack went to a task in this trade. Known without asking if the host advanced one; else, with no answer, 0.",
    returns: integer(),
    known: (self) => deliveredOf(self) || undefined,
    otherwise: () => 0,
  }),
  item.asked("RemoveTaskDeliveredItems", {
    doc: "Takes what went to tasks, and returns how many of the stack are left. Known without asking if the host advanced one; else, with no answer, all of it.",
    returns: integer(),
    known: removeDelivered,
    otherwise: (self) => self.count,
  }),
  item.asked("IsAttuned", {
    doc: "Whether it has become bound to its owner. Known without asking if a script made or attuned it; else, with no answer, false.",
    aliases: ["IsInstNoDrop"],
    returns: boolean(),
    known: attunementOf,
    otherwise: () => false,
  }),
  item.modelled("SetCharges", {
    doc: "Sets the size of a stack that was offered or created, as before `PushItemOnCursor` gives part of it back. For one in an inventory it is a `call` for the game.",
    params: [amountField("count")],
    run(self, count) {
      if (!self.resize(count)) self.zone.forward("SetCharges", self.name, [count]);
    },
  }),
  quest.modelled("_eventNumber", {
    doc: "A number that is the same throughout one script's handling of one event, and in no other.",
    returns: integer(),
    isInternal: true,
    run(frame) {
      frame.number ||= frame.zone.nextHiddenId();
      return frame.number;
    },
  }),
  npc.modelled("MultiQuestEnable", {
    doc: "Makes it keep the parts of a hand-in, from any players, until all have come.",
    params: [boolean("on").optional(true)],
    run(self, on) {
      self.isMultiQuest = on;
    },
  }),
  ...getters(npc, boolean(), [
    ["IsMultiQuestEnabled", "Whether it keeps the parts of a hand-in.", (self) => self.isMultiQuest],
  ]),
];
