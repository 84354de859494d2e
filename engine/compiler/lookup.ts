import type { Receiver } from "../protocol/receiver.ts";
import type { WorldFiles } from "./files.ts";

/** What decides an entity's script. */
export interface ScriptKey {
  readonly kind: Receiver;
  /** An NPC's or encounter's name; an item's or spell's file name. */
  readonly name?: string;
  /** An NPC's type; an item's or spell's id. */
  readonly id?: number | string;
}

export interface ZoneKey {
  readonly name: string;
  readonly version: number;
}

const SUBFOLDERS: Partial<Record<Receiver, string>> = { item: "items", spell: "spells", encounter: "encounters" };

/** A name as its script's file spells it. */
export function fileNameOf(name: string): string {
  return name.replaceAll("`", "-").replace(/[ /\\]/g, "_");
}

/** Where an entity's own script may stand, without extension, in EQEmu's order. */
export function scriptCandidates({ layout }: WorldFiles, { kind, name = "", id }: ScriptKey, zone: ZoneKey): string[] {
  const inZone = layout.zoneFolder(zone.name);
  const inVersion = `${inZone}/v${zone.version}`;
  const folders = [inVersion, inZone, "global"];
  const stem = fileNameOf(name);
  if (kind === "npc") {
    const names = id ? [String(id), stem, `${stem}_${id}`] : [stem];
    const own = folders.flatMap((folder) => names.map((file) => `${folder}/${file}`));
    return [...own, ...folders.map((folder) => `${folder}/default`)];
  }
  const subfolder = SUBFOLDERS[kind];
  if (!subfolder) {
    return [`${inVersion}/${kind}`, `${inZone}/${kind}_v${zone.version}`, `${inZone}/${kind}`, `global/${kind}`];
  }
  // Not every system allows the colon of an id such as "farm:wheat" in a file's name.
  const byId = fileNameOf(String(id));
  const names = stem ? [stem] : [...new Set([byId.replaceAll(":", "_"), byId])];
  const own = folders.flatMap((folder) => names.map((file) => `${folder}/${subfolder}/${file}`));
  return kind === "encounter" ? own : [...own, `${inZone}/${subfolder}/default`, `global/${subfolder}/default`];
}

/** The files that handle an entity's events: its own script, then the global one of its kind. */
export function findScripts(files: WorldFiles, key: ScriptKey, zone: ZoneKey): string[] {
  const global = SUBFOLDERS[key.kind] ? undefined : files.find(`global/global_${key.kind}`);
  for (const candidate of scriptCandidates(files, key, zone)) {
    const own = files.find(candidate);
    if (own !== undefined && own !== global) return global ? [own, global] : [own];
  }
  return global ? [global] : [];
}
