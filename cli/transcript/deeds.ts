import type { LogLine } from "../../engine/log/index.ts";

export function describeBlow({ event, npc, player, by, amount }: LogLine): string {
  const victim = npc ?? player;
  const attacker = by ?? (npc === undefined ? undefined : player);
  if (event === "damage")
    return `${victim} takes ${amount} damage${attacker === undefined ? "" : ` from ${attacker}`}.`;
  return attacker === undefined ? `${victim} is killed.` : `${attacker} kills ${victim}.`;
}

/** The world's less common lines, in words. */
export function describeDeed(line: LogLine): string | undefined {
  const { event, player, npc, item, players } = line;
  switch (event) {
    case "link":
      return `${player} clicks "${line.text}".`;
    case "popup":
      return `${player} answers ${line.popup_id === undefined ? "the popup" : `popup ${line.popup_id}`}.`;
    case "door":
    case "object":
      return `${player} clicks ${event} ${line[event]}.`;
    case "travel":
      return `${player} sets out for ${line.to}.`;
    case "loot":
      return `${player} loots ${item === undefined ? "" : `item ${item} from `}${npc}.`;
    case "pickup":
      return `${player} picks up item ${item}.`;
    case "use":
    case "equip":
    case "unequip":
    case "drop":
    case "destroy":
      return `${player} ${event}s item ${item}.`;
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
