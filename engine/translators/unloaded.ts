import { LUA_MODULES, languageOf, PLUGINS, stemOf } from "./layout.ts";
import type { Source } from "./translator.ts";

const LOOKED_UP = /^(?:[^/]+\/(?:v\d+\/)?(?:(?:items|spells|encounters)\/)?)?[^/]+$/i;
const REQUIRED = /\b(?:require|dofile)\s*\(?\s*["']([^"'\n]+)["']/g;

function isLookedUp(path: string): boolean {
  if (path.startsWith(PLUGINS)) return !path.includes("/", PLUGINS.length);
  return path.startsWith(LUA_MODULES) || LOOKED_UP.test(path);
}

/** The scripts in folders where EQEmu never looks, such as old copies, unless a script that it loads names them. */
export function findUnloaded(sources: readonly Source[]): Set<string> {
  const unloaded = new Map(sources.filter(({ path }) => !isLookedUp(path)).map((source) => [source.path, source]));
  if (unloaded.size === 0) return new Set();
  const loaded = sources.filter(({ path }) => !unloaded.has(path));
  for (const { path, text } of loaded) {
    for (const [, name] of text.matchAll(REQUIRED)) {
      const stem = stemOf(name!)
        .replace(/[.\\]/g, "/")
        .replace(/^\/*(?:quests\/)?/, "");
      const named = unloaded.get(`${stem}.${languageOf(path) === "lua" ? "lua" : "pl"}`);
      if (!named) continue;
      unloaded.delete(named.path);
      loaded.push(named);
    }
  }
  return new Set(unloaded.keys());
}
