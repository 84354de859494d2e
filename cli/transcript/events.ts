import type { LogLine } from "../../engine/protocol/log/index.ts";
import { describeGoods } from "./goods.ts";
import { type ItemNames, NO_NAMES } from "./names.ts";
import { describeOtherLine } from "./other-lines.ts";
import { describeWindowLine } from "./windows.ts";

/** `key=value` for each field but `skipped`. */
export function describeFields(fields: object, skipped: readonly string[]): string {
  const shown = Object.entries(fields).filter(([key]) => !skipped.includes(key));
  return shown.map(([key, value]) => `${key}=${JSON.stringify(value)}`).join(" ");
}

function describePosition({ x, y, z }: LogLine): string {
  const given = Object.entries({ x, y, z }).filter(([, value]) => value !== undefined);
  const needsNames = x === undefined || y === undefined;
  return given.map(([axis, value]) => (needsNames ? `${axis} ${value}` : value)).join(", ") || "where they stand";
}

/** What a log line does, in words; nothing where its effects or the clock already tell. */
export function describeEvent(line: LogLine, itemNames?: ItemNames): string | undefined {
  const { event, player } = line;
  const npc = line.npc ?? (line.entity === undefined ? undefined : `entity ${line.entity}`);
  const attacker = line.by ?? (npc === undefined ? undefined : player);
  switch (event) {
    case "wait":
    case "spawn":
    case "start":
    case "original":
    case "stored":
      return undefined;
    case "join":
      return `${player} enters${line.zone === undefined ? "" : ` ${line.zone}`}.`;
    case "leave":
      return `${player} leaves.`;
    case "say":
      return `${player} says${npc === undefined ? "" : ` to ${npc}`}, "${line.text}"`;
    case "trade":
      return `${player} hands ${npc} ${describeGoods(line, itemNames)}.`;
    case "move":
      return `${npc ?? player} moves to ${describePosition(line)}.`;
    case "damage":
      return `${npc ?? player} takes ${line.amount} damage${attacker === undefined ? "" : ` from ${attacker}`}.`;
    case "kill":
      return attacker === undefined ? `${npc ?? player} is killed.` : `${attacker} kills ${npc ?? player}.`;
    case "travel":
      return `${player} sets out for ${line.to}.`;
    case "link":
      return `${player} clicks [${line.text}].`;
    case "door":
    case "object":
      return `${player} clicks ${event} ${line[event]}.`;
    case "loot":
      return `${player} loots ${npc}.`;
    case "use":
    case "equip":
    case "unequip":
    case "drop":
    case "destroy":
      return `${player} ${event}s ${describeGoods(line, itemNames)}.`;
    case "population":
      return "The game says who is in the zone.";
    case "reload":
      return `${line.file} is ${line.source === null ? "deleted" : "saved"}.`;
    case "eval":
      return `eval ${line.code}`;
    default:
      return (
        describeOtherLine(line, itemNames ?? NO_NAMES) ??
        describeWindowLine(line) ??
        `${event} ${describeFields(line, ["t", "event"])}`.trimEnd()
      );
  }
}
