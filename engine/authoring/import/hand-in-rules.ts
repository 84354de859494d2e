import { join } from "node:path";
import { parseDocument } from "yaml";
import { readText } from "../../base/input/index.ts";
import { handInRulesFor } from "../../compiler/eqemu-settings.ts";
import { WorldFiles } from "../../compiler/index.ts";
import { WORLD_FILE } from "../../core/config/world-config.ts";
import { HAND_IN_MEANINGS } from "../../protocol/config/hand-in-rules.ts";

/** Which hand-in rules a world has after an import, and why. */
export function describeHandInRules(folder: string, world: string): string[] {
  const { name, value, why } = handInRulesFor(new WorldFiles(folder));
  const inForce = parseDocument(readText(join(world, WORLD_FILE))).get(name);
  if (String(inForce).toLowerCase() !== value) {
    return [`Hand-ins: ${WORLD_FILE} keeps its own ${name}, but these quests call for "${value}":`, `  ${why}.`];
  }
  return [
    `Hand-ins follow the rules "${value}": ${HAND_IN_MEANINGS[value]}.`,
    `  Reason: ${why}. To choose others, set ${name} in ${WORLD_FILE}.`,
  ];
}
