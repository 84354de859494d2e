import type { Operation, Tool } from "./definition.ts";

export const HAND = "hand";
export const ANY = "any";
const BARE_HANDS: Readonly<Record<string, number>> = { [HAND]: 1 };

export function toolsOf(operation: Operation): Readonly<Record<string, number>> {
  return operation.tools ?? BARE_HANDS;
}

/** A text id is told from a kind of tool by its colon. */
export function isItemId(key: string): boolean {
  return /^\d+$|:/.test(key);
}

function itemId(key: number | string): number | string {
  return Number(key) || key;
}

function unpack(tool: Tool): Exclude<Tool, number | string> {
  if (typeof tool === "object") return tool;
  return isItemId(String(tool)) ? { item: itemId(tool) } : { kind: String(tool) };
}

/** Its factor on the time, or undefined if it is of no use. Its kind counts before its item id. */
export function toolFactor(operation: Operation, tool: Tool): number | undefined {
  const tools = toolsOf(operation);
  const { item, kind, speed = 1 } = unpack(tool);
  const keys = kind === HAND ? [HAND] : [kind, item, ANY];
  const listed = keys.find((key) => key !== undefined && Object.hasOwn(tools, key));
  return listed === undefined ? undefined : tools[listed]! * speed;
}

/** Only an item can be missing. */
export function isAtHand(actor: Mob, tool: Tool): boolean {
  const { item } = unpack(tool);
  return item === undefined || quest._carries(actor, item);
}

export function bestTool(operation: Operation, actor: Mob): Tool {
  const usable = Object.entries(toolsOf(operation)).filter(
    ([key]) => key === HAND || (isItemId(key) && isAtHand(actor, key)),
  );
  const [best = HAND] = usable.sort(([, a], [, b]) => a - b)[0] ?? [];
  return best === HAND ? HAND : itemId(best);
}
