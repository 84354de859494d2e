import { checkWorld, EXAMPLE_FILE } from "../../../engine/authoring/check/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";

/** The findings of a world in memory; text alone is one NPC's script. */
export function findingsOf(files) {
  const sources = typeof files === "string" ? { [EXAMPLE_FILE]: files } : files;
  return checkWorld(new WorldFiles(undefined, sources)).findings;
}

export const codesOf = (files) => findingsOf(files).map(({ severity, code }) => `${severity} ${code}`);
