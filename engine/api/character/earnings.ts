import { field } from "../../base/fields/index.ts";
import { client } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { addToEntry, entryOf, SINGLE, setEntry } from "../../core/world/players/profile.ts";
import { command } from "../commands.ts";
import { ledger, listing, total } from "./ledgers.ts";

const { boolean, integer } = field;

function crystals(kind: "Radiant" | "Ebon"): ApiFunction[] {
  return ledger(kind === "Ebon" ? "ebon_crystals" : "radiant_crystals", undefined, `${kind.toLowerCase()} crystals`, {
    get: `Get${kind}Crystals`,
    set: `Set${kind}Crystals`,
    add: `Add${kind}Crystals`,
    subtract: `Remove${kind}Crystals`,
  });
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
    quest: ["pvp"],
    params: [boolean("on")],
    run: (self, isOn) => setEntry(self, "pvp", SINGLE, Number(isOn)),
  }),
];

export const CURRENCIES: readonly ApiFunction[] = [
  ...ledger("currencies", "currency_id", "amount of an alternate currency", {
    get: "GetAlternateCurrencyValue",
    set: "SetAlternateCurrencyValue",
    add: "AddAlternateCurrencyValue",
    spend: "RemoveAlternateCurrencyValue",
  }),
  ...crystals("Radiant"),
  ...crystals("Ebon"),
  ...command(client, "AddCrystals", {
    doc: "Adds to the player's crystals of both kinds.",
    params: [integer("radiant"), integer("ebon")],
    run: (self, radiant, ebon) => {
      addToEntry(self, "radiant_crystals", SINGLE, radiant);
      addToEntry(self, "ebon_crystals", SINGLE, ebon);
    },
  }),
  ...ledger("pvp_points", undefined, "points won against other players", { get: "GetPVPPoints", add: "AddPVPPoints" }),
  ...ledger("ldon_points", "theme", "adventure points in a theme", {
    get: "GetLDoNPointsTheme",
    set: "SetLDoNPoints",
    add: ["UpdateLDoNPoints", "addldonpoints", "add_ldon_points"],
  }),
  ...ledger("ldon_wins", "theme", "count of adventures won in a theme", {
    get: "GetLDoNWinsTheme",
    add: ["AddLDoNWin", "addldonwin", "add_ldon_win"],
    subtract: ["RemoveLDoNWin", "removeldonwin", "remove_ldon_win"],
  }),
  ...ledger("ldon_losses", "theme", "count of adventures lost in a theme", {
    get: "GetLDoNLossesTheme",
    add: ["AddLDoNLoss", "addldonloss", "add_ldon_loss"],
    subtract: ["RemoveLDoNLoss", "removeldonloss", "remove_ldon_loss"],
  }),
  total("GetLDoNWins", "ldon_wins", "The adventures that the player has won, in all themes."),
  total("GetLDoNLosses", "ldon_losses", "The adventures that the player has lost, in all themes."),
];
