import { ZONE_NAME } from "../../api/lines/name-resolver.ts";
import { placeOf } from "../../compiler/index.ts";
import type { Receiver } from "../../core/events/index.ts";
import type { Opening } from "./play/history.ts";

/** Whom a script is for, as its path says. */
export interface Role {
  readonly file: string;
  readonly kind: Receiver | "init";
  readonly name?: string | undefined;
  readonly id?: number | undefined;
  /** It stands in `global/`, and so runs in any zone. */
  readonly isGlobal: boolean;
  /** It is for every NPC, or for those that have no script. */
  readonly isGeneral: boolean;
  readonly opening: Opening;
}

/** Where global scripts are played: a zone without a folder, in which nothing else runs. */
export const ANY_ZONE = "anywhere";
const ANYONE = "Somebody";
const NOT_AN_NPC = /^(?:global_)?(player|zone|script_init|bot|merc)(?:_v(\d+))?$/i;

/** Undefined for a module, and for a file that lookup never finds. */
export function roleOf(file: string): Role | undefined {
  const { zone, version: folderVersion, subfolder, stem } = placeOf(file) ?? {};
  if (stem === undefined || !ZONE_NAME.test(zone ?? ANY_ZONE)) return undefined;
  const [, special, stemVersion] = (subfolder ? undefined : NOT_AN_NPC.exec(stem)) ?? [];
  const version = folderVersion ?? stemVersion;
  const opening = { zone: zone ?? ANY_ZONE, ...(version !== undefined && { version: Number(version) }) };
  const isGeneral = /^(default|global_npc)$/i.test(stem);
  const common = { file, opening, isGlobal: zone === undefined, isGeneral };
  if (special) return { ...common, kind: special.toLowerCase().replace("script_", "") as Role["kind"] };
  const kind = subfolder ?? "npc";
  if (kind === "encounter") return { ...common, kind, name: stem };
  if (kind !== "npc") return { ...common, kind, name: stem, id: Number(/\d+$/.exec(stem)?.[0] ?? 1) };
  if (/^\d+$/.test(stem)) return { ...common, kind, id: Number(stem) };
  return { ...common, kind, name: isGeneral ? ANYONE : stem };
}
