import { FieldError, field, isMapping, type ValueOf } from "../../base/fields/index.ts";
import { client, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction, Language } from "../../core/definitions/function.ts";
import { giveCoins, takeMoney } from "../../core/world/goods/giving.ts";
import { worthOf } from "../../core/world/goods/goods.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Player } from "../../core/world/player.ts";
import { addExperience, experienceFor, setLevel } from "../../core/world/players/experience.ts";
import { changeFaction } from "../../core/world/players/faction.ts";
import { amountField, COIN_FIELDS } from "../../protocol/config/common.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { method } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { summon } from "./items.ts";
import { getters, inPerlAndLua, itemId } from "./shorthand.ts";

const { boolean, data, integer, list, record } = field;
const PERCENT = 100;
/** The percent of experience by `ConsiderColor`. Any other color gives none. */
const SHARE_BY_COLOR: Readonly<Record<number, number>> = { 2: 20, 18: 40, 4: 90, 10: 100, 15: 125, 13: 150, 255: 100 };
const coins = (name: string): ReturnType<typeof amountField> => amountField(name).optional(0);
const CASH = [coins("copper"), coins("silver"), coins("gold"), coins("platinum")] as const;
const level = integer("level", { min: 1, max: 1000 });

const REWARD = record("reward", {
  ...COIN_FIELDS,
  itemid: itemId.optional(0),
  items: list("", itemId).optional([]),
  exp: integer().optional(0),
  faction: data().optional(null),
});

function readReward(given: unknown): ValueOf<typeof REWARD> {
  try {
    return REWARD.read(given);
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence("The reward")) : error;
  }
}

/** The reverse of what killing the giver does; if that does nothing, a point with its own faction. */
function pleaseFactions(player: Player, { type, factionId }: Npc): void {
  if (type.faction_hits.size === 0) changeFaction(player, factionId, 1);
  for (const [faction, amount] of type.faction_hits) changeFaction(player, faction, -amount);
}

/** `items` takes the place of `itemid`. `faction` is a pair of faction and amount, or true for the giver's. */
function reward(player: Player, from: Mob | null, given: unknown): void {
  const { itemid, items, exp, faction, ...purse } = readReward(given);
  giveCoins(player, purse);
  for (const id of items.length > 0 ? items : [itemid]) summon(player, id, 1);
  if (Array.isArray(faction))
    changeFaction(player, Math.trunc(Number(faction[0])) || 0, Math.trunc(Number(faction[1])) || 0);
  else if (faction && from?.asNpc) pleaseFactions(player, from.asNpc);
  addExperience(player, exp);
}

function addShareOfLevel(player: Player, percent: number, highest: number): void {
  const counted = highest > 0 ? Math.min(highest, player.level) : player.level;
  const span = experienceFor(counted + 1) - experienceFor(counted);
  addExperience(player, Math.floor((span * Math.min(percent, PERCENT)) / PERCENT));
}

const MONEY: readonly ApiFunction[] = [
  ...method(client, "AddMoneyToPP", {
    doc: "Gives them coins.",
    example: "client.AddMoneyToPP(0, 5, 2, 0); // 5 silver and 2 gold.",
    aliases: ["GiveCash", "CashReward"],
    quest: ["givecash"],
    params: [...CASH, boolean("update_client").optional()],
    unused: { update_client: "the game is always told" },
    run: (self, copper, silver, gold, platinum) => giveCoins(self, { platinum, gold, silver, copper }),
  }),
  client.modelled("TakeMoneyFromPP", {
    doc: "Takes this much, counted in copper, from their purse, and gives change. False if they have less.",
    params: [amountField("copper"), boolean("update_client").optional()],
    returns: boolean(),
    unused: { update_client: "the game is always told" },
    run: takeMoney,
  }),
  ...getters(client, integer(), [
    ["GetCarriedMoney GetAllMoney", "All their coins, counted in copper.", (self) => worthOf(self.character.purse)],
  ]),
  client.modelled("QuestReward", {
    doc: "Gives coins, an item and experience at once. In place of `copper` may stand an object with any of the coins, `itemid` or `items`, `exp` and `faction: [id, amount]`.",
    example: "client.QuestReward(npc, { gold: 5, itemid: 1002, exp: 500 });",
    params: [
      mob.field("from").orNull(),
      data("copper").optional(0),
      CASH[1],
      CASH[2],
      CASH[3],
      itemId.optional(0),
      integer("exp").optional(0),
      boolean("faction").optional(false),
    ],
    run: (self, from, copper, silver, gold, platinum, itemid, exp, faction) =>
      reward(self, from, isMapping(copper) ? copper : { copper, silver, gold, platinum, itemid, exp, faction }),
  }),
];

function levelSetter(only?: Language): ApiFunction {
  return mob.modelled("SetLevel", {
    doc: `Sets its level. With \`reset_exp\`, which is ${only ? "off" : "on"} by default, a player's experience becomes the least for that level.`,
    only,
    params: [level, boolean("reset_exp").optional(only === undefined)],
    run(self, to, resets) {
      if (self.asPlayer) setLevel(self.asPlayer, to, resets);
      else self.zone.forwardLasting("SetLevel", self, [to]);
      self.level = self.asPlayer?.level ?? to;
    },
  });
}

const EXPERIENCE: readonly ApiFunction[] = [
  client.modelled("AddEXP", {
    doc: "Gives them experience, and with enough of it levels. `color` scales it as for a kill of that `ConsiderColor`, unless it is from a resurrection.",
    example: "client.AddEXP(500);",
    params: [integer("amount"), integer("color").optional(), boolean("from_resurrection").optional(false)],
    run(self, amount, color, isRestored) {
      const share = color === undefined || isRestored ? PERCENT : (SHARE_BY_COLOR[color] ?? 0);
      addExperience(self, share === PERCENT ? amount : Math.trunc((amount * share) / PERCENT));
    },
  }),
  quest.modelled("exp", {
    doc: "Gives the event's player experience, and with enough of it levels.",
    example: "quest.exp(500);",
    params: [integer("amount")],
    needs: "player",
    run: (frame, amount) => addExperience(frame.requireClient(), amount),
  }),
  client.modelled("AddLevelBasedExp", {
    doc: "Gives them a share of what their level takes, or of what `max_level` takes if that is lower.",
    params: [integer("percent", { min: 0 }), integer("max_level").optional(0), boolean("ignore_modifiers").optional()],
    unused: { ignore_modifiers: "the host has no experience modifiers" },
    run: addShareOfLevel,
  }),
  levelSetter(),
  ...inPerlAndLua(levelSetter),
  quest.modelled("level", {
    doc: "As `SetLevel` on the event's player.",
    params: [level],
    needs: "player",
    run: (frame, to) => setLevel(frame.requireClient(), to),
  }),
  ...getters(client, integer(), [["GetEXP", "Their experience.", (self) => self.character.exp]]),
  client.modelled("GetEXPForLevel", {
    doc: "The least experience for a level.",
    params: [level],
    returns: integer(),
    run: (_self, of) => experienceFor(of),
  }),
];

export const REWARDS: readonly ApiFunction[] = [...MONEY, ...EXPERIENCE];

addExamples(REWARDS, {
  "quest.givecash": "quest.givecash(0, 5, 2, 0); // 5 silver and 2 gold.",
});
