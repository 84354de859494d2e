import { currentNames } from "../../../core/game/index.ts";
import type { Expression } from "../syntax/tree.ts";
import { bare } from "../syntax/walk.ts";
import { changes, type Program, type Use, type Variable } from "./model.ts";

/** EQEmu exports an event's own variables as text, but for these, and those of the events below. */
const EXPORTED_AS_NUMBER =
  /^(?:data|langid|killed|version|itemid|slotid|grouped|raided|resurrect|container_slot|pet_command|(?:foraged|fished)_item|(?:killed|spawned|despawned|area)_\w+|(?:\w*entity|recipe|clicker|blocking_spell|cast_spell)_id)$/;
const EXPORTS_NUMBERS = /^EVENT_(?:ITEM_CLICK|DROP_ITEM|DESTROY_ITEM|READ_ITEM|LOOT_ADDED|INSPECT)/;

/** Whether Perl holds the variable as text in EQEmu, where it may be a number here. */
function isExportedAsText(eventName: string, name: string): boolean {
  const isOwn = Object.hasOwn(currentNames().eventsByName.get(eventName)?.exports ?? {}, name);
  return isOwn && !EXPORTED_AS_NUMBER.test(name) && !EXPORTS_NUMBERS.test(eventName);
}

/** Whether a value is only ever a copy of what `event` exports as text. EQEmu takes no text for a handler's result. */
export function isEventText(program: Program, event: string, value: Expression): boolean {
  const seen = new Set<Variable>();
  const isCopy = (expression: Expression): boolean => {
    const node = bare(expression);
    if (node.kind === "assign") return node.operator === "" && isCopy(node.value);
    if (node.kind === "conditional") return isCopy(node.yes) && isCopy(node.no);
    if (node.kind === "logical") return isCopy(node.left) && isCopy(node.right);
    const variable = node.kind === "variable" ? program.uses.get(node)?.variable : undefined;
    if (!variable) return node.kind === "string" || node.kind === "interpolation";
    if (seen.has(variable)) return true;
    seen.add(variable);
    const writes = variable.uses.filter(changes);
    const startsAsText = variable.exported ? isExportedAsText(event, variable.name) : writes.length > 0;
    return startsAsText && writes.every(({ parent }: Use) => parent?.kind === "assign" && isCopy(parent));
  };
  return isCopy(value);
}
