import type { LogLine } from "../../engine/protocol/log/index.ts";
import { type ItemNames, named } from "./names.ts";

/** The world's less common lines, in words. */
export function describeOtherLine(line: LogLine, names: ItemNames): string | undefined {
  const { event, player, npc, item, players } = line;
  switch (event) {
    case "popup":
      return `${player} answers ${line.popup_id === undefined ? "the popup" : `popup ${line.popup_id}`}.`;
    case "pickup":
      return `${player} picks up ${named(names, "items", item, "item")}.`;
    case "heal":
      return `${npc ?? player} is healed${line.amount === undefined ? "" : ` by ${line.amount}`}.`;
    case "aggro":
      return `${npc} turns on ${player}.`;
    case "calm":
      return `${npc} forgets ${player ?? "everyone"}.`;
    case "feign":
      return `${player} plays dead.`;
    case "group":
    case "raid":
      if (!Array.isArray(players)) return undefined;
      return players.length === 1 ? `${players[0]} leaves their ${event}.` : `${players.join(", ")} form a ${event}.`;
    default:
      return undefined;
  }
}
