import type { Receiver } from "../protocol/receiver.ts";

export type { Receiver };

export type Language = "lua" | "perl";

export const REPORT_FILE = "import-report.jsonl";
export const LUA_MODULES = "lua_modules/";
export const PLUGINS = "plugins/";

const EXTENSION = /\.(lua|pl)$/i;
const SUBFOLDER_RECEIVERS = new Map<string, Receiver>([
  ["items", "item"],
  ["spells", "spell"],
  ["encounters", "encounter"],
]);

export function languageOf(path: string): Language | undefined {
  const extension = EXTENSION.exec(path)?.[1]?.toLowerCase();
  if (extension === undefined) return undefined;
  return extension === "lua" ? "lua" : "perl";
}

export function stemOf(path: string): string {
  return path.replace(EXTENSION, "");
}

/** Whether a file is only ever loaded by other scripts. EQEmu looks for no script at the top of the folder. */
export function isShared(path: string): boolean {
  return path.startsWith(LUA_MODULES) || path.startsWith(PLUGINS) || !path.includes("/");
}

/** What other scripts import a file as: its place in the world, without extension. */
export function specifierOf(path: string): string {
  const stem = stemOf(path);
  if (stem.startsWith(LUA_MODULES)) return `scripts/${stem.slice(LUA_MODULES.length)}`;
  if (isShared(path)) return `scripts/${stem}`;
  return stem.startsWith("global/") ? stem : `zones/${stem}`;
}

export function outputOf(path: string): string {
  return `${specifierOf(path)}.js`;
}

/** Whose events a file handles, going by its place. Undefined for shared code and start-up scripts. */
export function receiverOf(path: string): Receiver | undefined {
  const [name, folder] = stemOf(path).split("/").reverse();
  if (isShared(path) || /^script_init(?:_v\d+)?$/.test(name!)) return undefined;
  const named = /^(?:global_)?(player|zone|bot|merc)(?:_v\d+)?$/.exec(name!)?.[1] as Receiver | undefined;
  return SUBFOLDER_RECEIVERS.get(folder!) ?? named ?? "npc";
}
