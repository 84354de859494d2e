import { field } from "../../base/fields/index.ts";
import { client } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { EVENT_LDON_POINTS_GAIN, EVENT_LDON_POINTS_LOSS } from "../../core/events/goods.ts";
import type { Player } from "../../core/world/player.ts";
import { entryOf, setEntries } from "../../core/world/players/profile.ts";
import { command } from "../commands.ts";
import { ledger, total } from "./ledgers.ts";

const { boolean, integer } = field;
const THEMES = [1, 2, 3, 4, 5];
const ALL_THEMES = 0;

/** Even shares, with the remainder to the first theme. What one cannot pay passes to the next. */
function shared(held: readonly number[], points: number): number[] {
  const amounts = [...held];
  for (let left = points; left !== 0; ) {
    const share = Math.trunc(left / THEMES.length);
    left %= THEMES.length;
    for (const [index, amount] of amounts.entries()) {
      amounts[index] = Math.max(0, amount + share + left);
      left = Math.min(0, amount + share + left);
    }
  }
  return amounts;
}

function changePoints(player: Player, theme: number, points: number): boolean {
  const themes = theme === ALL_THEMES ? THEMES : [theme];
  const held = themes.map((each) => entryOf(player, "ldon_points", each));
  if (held.reduce((sum, amount) => sum + amount) + points < 0) return false;
  const amounts = theme === ALL_THEMES ? shared(held, points) : [held[0]! + points];
  setEntries(
    player,
    "ldon_points",
    themes.map((each, index) => [each, amounts[index]!]),
  );
  const event = points < 0 ? EVENT_LDON_POINTS_LOSS : EVENT_LDON_POINTS_GAIN;
  player.zone.raiseIfHeard(event, player, undefined, { theme_id: theme, points: Math.abs(points) });
  return true;
}

export const ADVENTURES: readonly ApiFunction[] = [
  ...ledger("ldon_points", "theme", "adventure points in a theme", { get: "GetLDoNPointsTheme", set: "SetLDoNPoints" }),
  ...command(client, "UpdateLDoNPoints", {
    doc: "Adds to the player's adventure points in a theme, or takes some. Theme 0 shares them among the five. Taking more than there is does nothing, and returns false.",
    quest: ["addldonpoints", "add_ldon_points"],
    params: [integer("theme"), integer("amount").optional(1)],
    returns: boolean(),
    run: changePoints,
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
