import { amountField, COIN_FIELDS } from "../../config/common.ts";
import { FieldError, field, isMapping, type ValueOf } from "../../fields/index.ts";
import type { Frame } from "../../runtime/frame.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { giveCoins, takeMoney } from "../../world/goods/giving.ts";
import { worthOf } from "../../world/goods/goods.ts";
import type { Mob } from "../../world/mob.ts";
import type { Player } from "../../world/player.ts";
import { addExperience, experienceFor, setLevel } from "../../world/players/experience.ts";
import {
  changeFaction,
  earnedPoints,
  factionPoints,
  standingWith,
  WORST_STANDING,
} from "../../world/players/faction.ts";
import { client, mob, npc, quest } from "../classes.ts";
import { command, method } from "../commands.ts";
import type { ApiFunction } from "../define.ts";
import { summon } from "./items.ts";
import { getters, itemId } from "./shorthand.ts";

const { boolean, data, integer, list, record } = field;
const PERCENT = 100;
const coins = (name: string): ReturnType<typeof amountField> => amountField(name).optional(0);
const CASH = [coins("copper"), coins("silver"), coins("gold"), coins("platinum")] as const;
const factionId = integer("faction_id");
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

/** `faction` is a pair of faction and amount, or true for a point with the giver's own. */
function reward(player: Player, from: Mob | null, given: unknown): void {
  const { itemid, items, exp, faction, ...purse } = readReward(given);
  giveCoins(player, purse);
  for (const id of [itemid, ...items]) summon(player, id, 1);
  if (Array.isArray(faction))
    changeFaction(player, Math.trunc(Number(faction[0])) || 0, Math.trunc(Number(faction[1])) || 0);
  else if (faction) changeFaction(player, from?.asNpc?.factionId ?? 0, 1);
  addExperience(player, exp);
}

function addShareOfLevel(player: Player, percent: number, highest: number): void {
  const counted = highest > 0 ? Math.min(highest, player.level) : player.level;
  const span = experienceFor(counted + 1) - experienceFor(counted);
  addExperience(player, Math.floor((span * Math.min(percent, PERCENT)) / PERCENT));
}

function standingIn(frame: Frame): number {
  return standingWith(frame.requireClient(), frame.requireNpc().factionId);
}

const MONEY: readonly ApiFunction[] = [
  ...method(client, "AddMoneyToPP", {
    doc: "Gives them coins.",
    aliases: ["GiveCash", "CashReward"],
    quest: ["givecash"],
    params: [...CASH, boolean("update_client").optional()],
    run: (self, copper, silver, gold, platinum) => giveCoins(self, { platinum, gold, silver, copper }),
  }),
  client.modelled("TakeMoneyFromPP", {
    doc: "Takes this much, counted in copper, from their purse, and gives change. False if they have less.",
    params: [amountField("copper"), boolean("update_client").optional()],
    returns: boolean(),
    run: takeMoney,
  }),
  ...getters(client, integer(), [
    ["GetCarriedMoney GetAllMoney", "All their coins, counted in copper.", (self) => worthOf(self.character.purse)],
  ]),
  client.modelled("QuestReward", {
    doc: "Gives coins, an item and experience at once. In place of `copper` may stand an object with any of the coins, `itemid`, `items`, `exp` and `faction: [id, amount]`.",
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

const EXPERIENCE: readonly ApiFunction[] = [
  ...method(client, "AddEXP", {
    doc: "Gives them experience, and with enough of it levels.",
    quest: ["exp"],
    params: [integer("amount")],
    run: addExperience,
  }),
  client.modelled("AddLevelBasedExp", {
    doc: "Gives them a share of what their level takes, or of what `max_level` takes if that is lower.",
    params: [integer("percent", { min: 0 }), integer("max_level").optional(0)],
    run: addShareOfLevel,
  }),
  mob.modelled("SetLevel", {
    doc: "Sets its level. A player's experience becomes the least for that level.",
    params: [level],
    run(self, to) {
      if (self.asPlayer) setLevel(self.asPlayer, to);
      else self.zone.forward("SetLevel", self.name, [to]);
      self.level = self.asPlayer?.level ?? to;
    },
  }),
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

const FACTION: readonly ApiFunction[] = [
  ...method(client, "Faction", {
    doc: "Raises or lowers their points with a faction, within 2000 either way.",
    quest: ["faction"],
    params: [factionId, integer("amount"), integer("temporary").optional(0)],
    run: changeFaction,
  }),
  client.modelled("SetFactionLevel2", {
    doc: "As `Faction`. Only the faction and the amount are read.",
    params: [
      integer("character_id"),
      factionId,
      integer("class"),
      integer("race"),
      integer("deity"),
      integer("amount"),
    ],
    run: (self, _id, faction, _class, _race, _deity, amount) => changeFaction(self, faction, amount),
  }),
  client.modelled("GetFaction", {
    doc: "What an NPC thinks of them: 1 ally, 5 indifferent, 9 scowls.",
    params: [mob.field("npc")],
    returns: integer(),
    run: (self, other) => standingWith(self, other.asNpc?.factionId ?? 0),
  }),
  client.modelled("GetFactionLevel", {
    doc: "What a faction thinks of them, as `GetFaction` counts. Only the faction is read.",
    params: [
      integer("character_id"),
      integer("npc_id"),
      integer("race"),
      integer("class"),
      integer("deity"),
      factionId,
    ],
    returns: integer(),
    run: (self, _id, _npc, _race, _class, _deity, faction) => standingWith(self, faction),
  }),
  client.modelled("GetCharacterFactionLevel", {
    doc: "The points that they have earned with a faction.",
    params: [factionId],
    returns: integer(),
    run: earnedPoints,
  }),
  client.modelled("GetModCharacterFactionLevel", {
    doc: "Their points with a faction, its base included.",
    params: [factionId],
    returns: integer(),
    run: factionPoints,
  }),
  quest.modelled("factionvalue", {
    doc: "What this NPC thinks of the event's player, on the reversed scale: 1 scowls, 9 ally.",
    lua: "faction_value",
    needs: "player",
    returns: integer(),
    run: (frame) => WORST_STANDING + 1 - standingIn(frame),
  }),
  ...getters(npc, integer(), [
    ["GetPrimaryFaction GetNPCFactionID", "Its faction; 0 for none.", (self) => self.factionId],
  ]),
  ...command(npc, "SetNPCFactionID", {
    doc: "Changes its faction.",
    params: [factionId],
    run(self, faction) {
      self.factionId = faction;
    },
  }),
];

export const REWARDS: readonly ApiFunction[] = [...MONEY, ...EXPERIENCE, ...FACTION];
