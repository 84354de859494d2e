import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../base/input/errors.ts";
import type { WorldFiles } from "../../../compiler/files.ts";
import { GAME_DATA_FILE, GameData } from "../../../storage/game-data/index.ts";

const byFiles: WeakMap<WorldFiles, GameData | undefined> = new WeakMap();
/** One connection a file, however many worlds a test run or a search opens on it. */
const byPath: Map<string, { readonly stamp: string; readonly data: GameData }> = new Map();

/** The game data that is in a folder now, if any. */
export function gameDataIn(folder: string): GameData | undefined {
  const path = join(folder, GAME_DATA_FILE);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) throw new InputError("This is not a file. Move it away.", { file: GAME_DATA_FILE });
  const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
  if (byPath.get(path)?.stamp !== stamp) byPath.set(path, { stamp, data: new GameData(path) });
  return byPath.get(path)!.data;
}

/** Decided on first need, and then kept: an import does not change a world that is running. */
export function gameDataOf(files: WorldFiles): GameData | undefined {
  if (!byFiles.has(files))
    byFiles.set(files, files.dataFolder === undefined ? undefined : gameDataIn(files.dataFolder));
  return byFiles.get(files);
}
