import type { TaskType } from "../../../protocol/config/tasks.ts";
import { giveCoins, giveItem } from "../goods/giving.ts";
import type { Player } from "../player.ts";
import { addExperience, experienceFor } from "./experience.ts";
import { changeFaction } from "./faction.ts";
import { addToEntry } from "./profile.ts";

/** Yellow. */
export const TASK_COLOR = 15;
const PERCENT = 100;

export function giveReward(player: Player, reward: TaskType["reward"]): void {
  if (reward.message) player.message(TASK_COLOR, reward.message);
  for (const [item, count] of reward.items) giveItem(player, item, count);
  for (const [faction, points] of reward.factions) changeFaction(player, faction, points);
  giveCoins(player, reward);
  const level = Math.min(player.level, reward.level_cap ?? Infinity);
  const share = ((experienceFor(level + 1) - experienceFor(level)) * reward.level_percent) / PERCENT;
  addExperience(player, reward.exp + Math.floor(share));
  for (const [currency, amount] of reward.currencies) {
    addToEntry(player, "currencies", currency, amount);
    player.zone.forward("AddAlternateCurrencyValue", player.name, [currency, amount]);
  }
}
