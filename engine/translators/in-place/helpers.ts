// The other files that a script's translation depends on.

import { InputError } from "../../base/input/index.ts";
import { BESIDE, LUA_MODULES_FOLDER, PLUGINS_FOLDER, type WorldFiles } from "../../compiler/index.ts";
import { isShared, type Language, LUA_MODULES, languageOf } from "../layout.ts";
import { modulePaths } from "../lua/folder.ts";
import { MAX_SOURCE_BYTES, type Source } from "../translator.ts";

const START_UP = /^script_init(_v\d+)?\.lua$/i;
const REQUIRED = /\brequire\s*\(?\s*(?:["']|\[\[)([^"'\]\n]+)/g;

/** The translators know the helpers by the paths that they would have inside the quests folder. */
export function questPath(file: string): string {
  return file.startsWith(BESIDE) ? file.slice(BESIDE.length) : file;
}

/** Undefined for a file that cannot be read. It is reported when it is itself translated. */
function sourceOf(files: WorldFiles, file: string): Source | undefined {
  try {
    return { path: questPath(file), text: files.read(file, MAX_SOURCE_BYTES) };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether every script of its language is translated in the light of this file. */
export function isHelper(file: string): boolean {
  return isShared(questPath(file)) || START_UP.test(file.slice(file.lastIndexOf("/") + 1));
}

/** Perl's plugins, or Lua's modules and start-up scripts. */
export function helpersOf(files: WorldFiles, language: Language): Source[] {
  const { layout } = files;
  const shared = files.scriptsIn(layout.helperFolder(language === "lua" ? LUA_MODULES_FOLDER : PLUGINS_FOLDER));
  const startUps = language === "lua" ? files.inEveryZone(START_UP) : [];
  return [...files.list("").filter((name) => layout.isWorldFile(name)), ...shared, ...startUps]
    .filter((file) => languageOf(file) === language)
    .flatMap((file) => sourceOf(files, file) ?? [])
    .sort((a, b) => (a.path < b.path ? -1 : 1));
}

/** A Lua file outside `lua_modules/`, by its exact path without extension. */
export function zoneModule(files: WorldFiles, stem: string): Source | undefined {
  const file = `${stem}.lua`;
  if (stem.startsWith(LUA_MODULES) || !files.layout.isWorldFile(file) || files.find(file, [""]) !== file)
    return undefined;
  return sourceOf(files, file);
}

/** The files outside `lua_modules/` that some Lua may require, directly or not. `tried` gains every path looked at. */
export function zoneModulesOf(files: WorldFiles, sources: readonly Source[], tried: Set<string>): Source[] {
  const found = new Map<string, Source | undefined>();
  const texts = sources.map(({ text }) => text);
  for (const text of texts) {
    for (const stem of Array.from(text.matchAll(REQUIRED), ([, name]) => modulePaths(name!)).flat()) {
      if (found.has(stem)) continue;
      const module = zoneModule(files, stem);
      found.set(stem, module);
      tried.add(`${stem}.lua`);
      if (module) texts.push(module.text);
    }
  }
  return [...found.values()].filter((module) => module !== undefined);
}
