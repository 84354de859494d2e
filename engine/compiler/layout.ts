// Where things stand in a world's folder. There are two layouts: questhost's own, and an EQEmu quests folder.

import type { Receiver } from "../protocol/receiver.ts";

export const JAVASCRIPT_EXTENSIONS: readonly string[] = [".ts", ".js", ".tsx"];
export const SCENARIO_FILE = /\.test\.ya?ml$/i;
export const PLUGINS_FOLDER = "plugins";
export const LUA_MODULES_FOLDER = "lua_modules";
/** The start of a path that leads out of the quests folder, into the server's. */
export const BESIDE = "../";

/** JavaScript comes first, so that a rewritten script takes over from its original. EQEmu tries Lua before Perl. */
const EQEMU_EXTENSIONS: readonly string[] = [...JAVASCRIPT_EXTENSIONS, ".lua", ".pl"];
const HIDDEN = /(^|\/)(\.|node_modules(\/|$))/;
const OWN_FOLDER = /^(scripts|global|zones)(\/|$)/i;
const SHARED_FOLDER = /^(scripts|plugins|lua_modules|\.\.)\//i;
/** In a quests folder, every other folder is taken for a zone. */
const NOT_A_ZONE = /^(global|scripts|plugins|lua_modules|mods|tests?|logs|images|types|node_modules)$|\./i;
const LOOKED_UP = /^(?:global|(?:zones\/)?([^/]+))\/(?:v(\d+)\/)?(?:(item|spell|encounter)s\/)?([^/]+)\.\w+$/i;

export function isJavaScriptFile(file: string): boolean {
  return /(?<!\.d)\.(ts|js|tsx)$/i.test(file);
}

/** Whether a file is in Perl or Lua, and so runs as its translation. */
export function isTranslatedFile(file: string): boolean {
  return /\.(pl|lua)$/i.test(file);
}

export function isScriptFile(file: string): boolean {
  return isJavaScriptFile(file) || isTranslatedFile(file);
}

export function isVisible(path: string): boolean {
  return !HIDDEN.test(path);
}

/** Whether a script only ever runs because another loads it. */
export function isSharedFile(file: string): boolean {
  return SHARED_FOLDER.test(file) || !file.includes("/");
}

export function mayBeZone(folder: string): boolean {
  return !NOT_A_ZONE.test(folder);
}

/** The zone whose folder a file is in; "" for none. A quests folder has no `zones/`, so the path alone tells. */
export function zoneOfFile(file: string): string {
  const [, inZones, atTop = ""] = /^(?:zones\/([^/]+)|([^/]+))\//i.exec(file) ?? [];
  return inZones ?? (mayBeZone(atTop) ? atTop : "");
}

/** What a script's path says about whom it is for. */
export interface ScriptPlace {
  /** Undefined in `global/`. */
  readonly zone: string | undefined;
  readonly version: number | undefined;
  /** The kind of script that its subfolder holds, if it is in one. */
  readonly subfolder: Receiver | undefined;
  readonly stem: string;
}

/** Undefined for shared code, and for a file that lookup never finds. */
export function placeOf(file: string): ScriptPlace | undefined {
  const [, zone, version, subfolder, stem] = (isSharedFile(file) ? undefined : LOOKED_UP.exec(file)) ?? [];
  if (stem === undefined || (zone !== undefined && zone !== zoneOfFile(file)) || /^zones\/[^/]+$/i.test(file))
    return undefined;
  return {
    zone,
    version: version === undefined ? undefined : Number(version),
    subfolder: subfolder?.toLowerCase() as Receiver | undefined,
    stem,
  };
}

export class Layout {
  /** The folder that holds the zones' folders. */
  readonly zonesFolder: string;
  /** In the order in which they are tried. */
  readonly scriptExtensions: readonly string[];

  /** `beside` names those of the plugins' and Lua modules' folders that stand beside a quests folder, not in it. */
  constructor(
    readonly isEqemu: boolean,
    readonly beside: readonly string[] = [],
  ) {
    this.zonesFolder = isEqemu ? "" : "zones";
    this.scriptExtensions = isEqemu ? EQEMU_EXTENSIONS : JAVASCRIPT_EXTENSIONS;
  }

  zoneFolder(zone: string): string {
    return this.isEqemu ? zone : `zones/${zone}`;
  }

  /** Where the plugins or the Lua modules are. */
  helperFolder(name: string): string {
    return this.beside.includes(name) ? BESIDE + name : name;
  }

  isScript(file: string): boolean {
    return this.isEqemu ? isScriptFile(file) : isJavaScriptFile(file);
  }

  /** Whether a folder, or the folder of a file, may hold scripts. */
  isWorldFolder(path: string): boolean {
    if (!this.isEqemu) return OWN_FOLDER.test(path) && isVisible(path);
    const isBeside = path.startsWith(BESIDE);
    const inside = isBeside ? path.slice(BESIDE.length) : path;
    const top = inside.split("/", 1)[0]!;
    if (top === "" || !isVisible(inside) || isBeside !== this.beside.includes(top)) return false;
    return mayBeZone(top) || OWN_FOLDER.test(top) || SHARED_FOLDER.test(`${top}/`);
  }

  /** A script, a module or the world's YAML; not an editor's backup, and not a scenario. */
  isWorldFile(file: string): boolean {
    if (!file.includes("/"))
      return /^world\.ya?ml$/i.test(file) || (this.isEqemu && isTranslatedFile(file) && isVisible(file));
    if (!this.isWorldFolder(file)) return false;
    return this.isScript(file) || (/\.ya?ml$/i.test(file) && !SCENARIO_FILE.test(file));
  }
}
