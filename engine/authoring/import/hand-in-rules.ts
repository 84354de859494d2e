import { parseDocument } from "yaml";
import { InputError } from "../../base/input/index.ts";
import { handInRulesFor } from "../../compiler/eqemu-settings.ts";
import { WorldFiles } from "../../compiler/index.ts";
import { WORLD_FILE } from "../../core/config/world-config.ts";
import { HAND_IN_MEANINGS } from "../../protocol/config/hand-in-rules.ts";

/** What world.yaml sets, if it can be read. Its faults are for `check` to report. */
function settingIn(world: WorldFiles, name: string): unknown {
  try {
    const file = world.find(WORLD_FILE, [""]);
    return file && parseDocument(world.read(file)).get(name);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Which hand-in rules the quests of an EQEmu folder have, in the world imported from it or in place, and why. */
export function describeHandInRules(folder: string, world: string = folder): string[] {
  const { name, value, why } = handInRulesFor(new WorldFiles(folder));
  const inForce = settingIn(new WorldFiles(world), name) ?? value;
  if (String(inForce).toLowerCase() !== value) {
    return [`Hand-ins: ${WORLD_FILE} keeps its own ${name}, but these quests call for "${value}":`, `  ${why}.`];
  }
  return [
    `Hand-ins follow the rules "${value}": ${HAND_IN_MEANINGS[value]}.`,
    `  Reason: ${why}. To choose others, set ${name} in ${WORLD_FILE}.`,
  ];
}
