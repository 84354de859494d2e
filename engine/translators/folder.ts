import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError, unreadable } from "../base/input/index.ts";
import { BESIDE, helpersBeside } from "../compiler/index.ts";
import { languageOf, outputOf } from "./layout.ts";

/** A script in a quests folder. */
export interface QuestFile {
  readonly path: string;
  /** Where it really is, if that is beside the quests folder. */
  readonly location?: string;
  /** The file that EQEmu loads in its place. */
  readonly shadowedBy?: string;
}

/** Every script of a quests folder, in an order that is the same on every machine. */
export function findQuestFiles(folder: string): QuestFile[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError("There is no such folder. Name an EQEmu quests folder.", { file: folder });
  }
  const beside = helpersBeside(resolve(folder));
  const isBeside = (path: string): boolean => beside.some((name) => path.startsWith(`${name}/`));
  const paths = [
    ...walk(folder, "", []).filter((path) => !isBeside(path)),
    ...beside.flatMap((name) => walk(join(folder, BESIDE, name), `${name}/`, [])),
  ].sort();
  if (paths.length === 0) {
    throw new InputError("This folder has no .lua or .pl file. Name an EQEmu quests folder.", { file: folder });
  }
  const winners = new Map<string, string>();
  for (const path of paths) {
    const rival = winners.get(outputOf(path));
    if (rival === undefined || beats(path, rival)) winners.set(outputOf(path), path);
  }
  return paths.map((path) => {
    const winner = winners.get(outputOf(path))!;
    return { path, ...(isBeside(path) && { location: BESIDE + path }), ...(winner !== path && { shadowedBy: winner }) };
  });
}

/** EQEmu tries Lua first, and never looks at the top of the folder. */
function beats(path: string, rival: string): boolean {
  if (path.includes("/") !== rival.includes("/")) return path.includes("/");
  return languageOf(path) === "lua" && languageOf(rival) === "perl";
}

/** Servers share scripts between zones through links, so those are followed, though never in a circle. */
function walk(folder: string, prefix: string, ancestors: readonly string[]): string[] {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return [];
  return entriesOf(folder).flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    if (leadsToFolder(entry, folder)) {
      return walk(join(folder, entry.name), `${prefix}${entry.name}/`, [...ancestors, real]);
    }
    return languageOf(entry.name) && (entry.isFile() || entry.isSymbolicLink()) ? [prefix + entry.name] : [];
  });
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw unreadable(error, folder);
  }
}

function leadsToFolder(entry: Dirent, folder: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  try {
    return statSync(join(folder, entry.name)).isDirectory();
  } catch {
    // A broken link: if it is named like a script, reading it reports the cause.
    return false;
  }
}
