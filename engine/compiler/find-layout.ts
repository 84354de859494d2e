// Tells a questhost world, an EQEmu quests folder and an EQEmu server's folder apart.

import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";
import {
  BESIDE,
  isJavaScriptFile,
  isTranslatedFile,
  Layout,
  LUA_MODULES_FOLDER,
  mayBeZone,
  PLUGINS_FOLDER,
} from "./layout.ts";

const QUESTS_FOLDER = "quests";
const HELPER_FOLDERS = [PLUGINS_FOLDER, LUA_MODULES_FOLDER];
const SUBFOLDER = /^(v\d+|items|spells|encounters)$/i;

/** The names in a folder, by its path in the world; none if there is no such folder. */
type List = (folder: string) => readonly string[];

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The folder that the world's paths start from: the given one, or a server's `quests/`. */
export function worldRoot(given: string): string {
  const names = namesIn(given);
  const quests = names.find((name) => name.toLowerCase() === QUESTS_FOLDER);
  const isWorld = names.some((name) => /^(zones|global)$/i.test(name));
  return quests === undefined || isWorld || namesIn(join(given, quests)).length === 0 ? given : join(given, quests);
}

function holdsQuests(list: List, folder: string): boolean {
  return list(folder).some(
    (name) => isTranslatedFile(name) || (SUBFOLDER.test(name) && holdsQuests(list, `${folder}/${name}`)),
  );
}

/** EQEmu reads the copy beside its quests folder. Servers often link that to the one inside, whose path is shorter. */
function isBeside(list: List, root: string | undefined, name: string): boolean {
  if (!list(BESIDE + name).some(isTranslatedFile)) return false;
  if (root === undefined || !existsSync(join(root, name))) return true;
  const isLinked = realpathSync(join(root, name)) === realpathSync(join(root, BESIDE, name));
  return !isLinked && basename(root).toLowerCase() === QUESTS_FOLDER;
}

/** The helpers' folders that a server keeps beside a quests folder on the disk. */
export function helpersBeside(root: string): string[] {
  return HELPER_FOLDERS.filter((name) => isBeside((folder) => namesIn(join(root, folder)), root, name));
}

export function findLayout(list: List, root: string | undefined): Layout {
  const names = list("");
  if (names.some((name) => name.toLowerCase() === "zones")) return new Layout(false);
  const global = names.find((name) => name.toLowerCase() === "global") ?? "global";
  // A world of global scripts alone may keep their originals beside them.
  const others = list(global).some(isJavaScriptFile) ? [] : [global, ...HELPER_FOLDERS];
  if (![...names.filter(mayBeZone), ...others].some((name) => holdsQuests(list, name))) return new Layout(false);
  return new Layout(
    true,
    HELPER_FOLDERS.filter((name) => isBeside(list, root, name)),
  );
}
