import { checkWorld, EXAMPLE_FILE } from "../../../engine/authoring/check/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { diskWorld } from "../../support/cli.ts";
import { writeGameData } from "../../support/game-data.ts";

/** The findings of a world in memory; text alone is one NPC's script. */
export function findingsOf(files, gameData, settings) {
  const sources = typeof files === "string" ? { [EXAMPLE_FILE]: files } : files;
  const root = gameData && diskWorld().root;
  if (root) writeGameData(root, gameData);
  return checkWorld(new WorldFiles(root, sources), settings).findings;
}

export const codesOf = (files, gameData, settings) =>
  findingsOf(files, gameData, settings).map(({ severity, code }) => `${severity} ${code}`);
