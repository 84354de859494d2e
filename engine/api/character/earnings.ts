import { field } from "../../base/fields/index.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import * as events from "../../core/events/goods.ts";
import type { Player } from "../../core/world/player.ts";
import { addToEntry, entryOf, SINGLE, setEntry } from "../../core/world/players/profile.ts";
import { command } from "../commands.ts";
import { ledger, listing } from "./ledgers.ts";

const { boolean, integer } = field;

type Crystal = "Radiant" | "Ebon";
const CRYSTALS = { Ebon: "ebon_crystals", Radiant: "radiant_crystals" } as const;

/** EQEmu's reading of a word as yes or no. */
function isYes(word: string): boolean {
  return /true|y|on|enable/i.test(word) || Math.abs(Number(word)) >= 1;
}

function announceCrystals(player: Player, kind: Crystal, change: number): void {
  const [ebon_amount, radiant_amount] = kind === "Ebon" ? [Math.abs(change), 0] : [0, Math.abs(change)];
  const event = change > 0 ? events.EVENT_CRYSTAL_GAIN : events.EVENT_CRYSTAL_LOSS;
  player.zone.raiseIfHeard(event, player, undefined, { ebon_amount, radiant_amount, is_reclaim: false });
}

function announceCurrency(player: Player, change: number, currency_id: number): void {
  const values = { currency_id, amount: Math.abs(change), total: entryOf(player, "currencies", currency_id) };
  player.zone.raiseIfHeard(
    change > 0 ? events.EVENT_ALT_CURRENCY_GAIN : events.EVENT_ALT_CURRENCY_LOSS,
    player,
    undefined,
    values,
  );
}

function crystals(kind: Crystal): ApiFunction[] {
  const names = {
    get: `Get${kind}Crystals`,
    set: `Set${kind}Crystals`,
    add: `Add${kind}Crystals`,
    subtract: `Remove${kind}Crystals`,
  };
  return ledger(
    CRYSTALS[kind],
    undefined,
    `${kind.toLowerCase()} crystals`,
    names,
    (player, change, _id, operation) => {
      if (operation !== "set") announceCrystals(player, kind, change);
    },
  );
}

export const FLAGS_AND_KEYS: readonly ApiFunction[] = [
  ...ledger("zone_flags", "zone_id", "the flag for a zone", {
    has: ["HasZoneFlag", "has_zone_flag"],
    grant: ["SetZoneFlag", "set_zone_flag"],
    revoke: ["ClearZoneFlag", "clear_zone_flag"],
  }),
  listing("GetZoneFlags", "zone_flags", "The ids of the zones that the player is flagged for."),
  ...ledger("keys", "item_id", "a key on the key ring", {
    has: "KeyRingCheck",
    grant: "KeyRingAdd",
    revoke: "KeyRingRemove",
  }),
  listing("GetKeyRing", "keys", "The ids of the items on the player's key ring."),
  ...ledger("titles", "title_set", "a set of titles", {
    has: ["CheckTitle", "checktitle", "check_title"],
    grant: ["EnableTitle", "enabletitle", "enable_title"],
    revoke: ["RemoveTitle", "removetitle", "remove_title"],
  }),
  client.modelled("GetPVP", {
    doc: "Whether other players may attack this one.",
    returns: boolean(),
    run: (self) => entryOf(self, "pvp") > 0,
  }),
  ...command(client, "SetPVP", {
    doc: "Sets whether other players may attack this one.",
    params: [boolean("on")],
    run: (self, isOn) => setEntry(self, "pvp", SINGLE, Number(isOn)),
  }),
  quest.modelled("pvp", {
    doc: 'As `SetPVP` on the event\'s player. Text is true if it has "on", "y", "true" or "enable" in it, or is a number other than 0.',
    params: [field.text("on").typed("boolean | string | number")],
    needs: "player",
    run(frame, word) {
      const player = frame.requireClient();
      setEntry(player, "pvp", SINGLE, Number(isYes(word)));
      frame.zone.forward("pvp", player.name, [isYes(word)]);
    },
  }),
];

export const CURRENCIES: readonly ApiFunction[] = [
  ...ledger(
    "currencies",
    "currency_id",
    "amount of an alternate currency",
    {
      get: "GetAlternateCurrencyValue",
      set: "SetAlternateCurrencyValue",
      add: "AddAlternateCurrencyValue",
      spend: "RemoveAlternateCurrencyValue",
    },
    announceCurrency,
  ),
  ...crystals("Radiant"),
  ...crystals("Ebon"),
  ...command(client, "AddCrystals", {
    doc: "Adds to the player's crystals of both kinds.",
    params: [integer("radiant"), integer("ebon")],
    run: (self, radiant, ebon) => {
      for (const [kind, amount] of [
        ["Ebon", ebon],
        ["Radiant", radiant],
      ] as const) {
        addToEntry(self, CRYSTALS[kind], SINGLE, amount);
        if (amount !== 0) announceCrystals(self, kind, amount);
      }
    },
  }),
  ...ledger("pvp_points", undefined, "points won against other players", { get: "GetPVPPoints", add: "AddPVPPoints" }),
];
