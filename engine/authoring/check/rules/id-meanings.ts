// Ids that exist, and do not seem to be the ones that were meant.

import { closest, quote } from "../../../base/input/index.ts";
import { zoneOfFile } from "../../../compiler/index.ts";
import type { Content } from "../../../core/config/game-data/content.ts";
import type { GameData } from "../../../storage/game-data/index.ts";
import { COMMENT_MISMATCH, UNOBTAINABLE_ITEM, WRONG_ZONE } from "../diagnostics/index.ts";
import { type Finding, warningAt } from "../finding.ts";
import type { Neighbours } from "../neighbours.ts";
import { type IdUse, NOUNS } from "./ids.ts";

/** EQEmu numbers a zone's NPC types from its id times this. */
const TYPES_A_ZONE = 1000;
const LABEL = /^(?:item|npc|faction|spell|task)s?\s*:\s*|^[+-]\s*|\s*\(\d+\)$/gi;
/** Where an item can come from: a table, and its columns that may list the item. */
const ORIGINS = [
  ["lootdrop_entries", "item_id"],
  ["merchantlist", "item"],
  ["tradeskill_recipe_entries", "item_id"],
  ["ground_spawns", "item"],
  ["object", "itemid"],
  ["tasks", "reward_id_list", "rewardid"],
] as const;

function letters(name: string): string {
  return name.toLowerCase().replace(/^[#\s]*(?:an?|the)[_ ]|[^\p{L}\p{N}]/gu, "");
}

function checkComment({ kind, id, site, comment }: IdUse, content: Content): Finding | undefined {
  const [said, name] = [comment?.replace(LABEL, ""), content[kind].get(id)?.name];
  if (!said || !name) return undefined;
  const [a, b] = [letters(said), letters(name)];
  if (a.includes(b) || b.includes(a) || closest(a, [b])) return undefined;
  const [meant] = content[kind].named(said);
  if (meant === undefined) return undefined;
  const text = `The comment says ${quote(said)}, which is ${NOUNS[kind]} ${meant}, but ${id} is ${quote(name)}.`;
  return warningAt(COMMENT_MISMATCH, site, text);
}

function checkZone({ kind, id, site, role }: IdUse, data: GameData, neighbours: Neighbours): Finding | undefined {
  const zone = zoneOfFile(site.file);
  const number =
    kind === "npcTypes" && role === "seeks" && zone ? data.row("zone", zone)?.number("zoneidnumber") : undefined;
  if (number === undefined || !data.has("spawnentry") || !data.row("npc_types", id)) return undefined;
  if (Math.floor(id / TYPES_A_ZONE) === number || id < TYPES_A_ZONE) return undefined;
  const placed = data.remember(`types placed in ${zone}`, () => {
    const entries = data
      .rows("spawn2", zone)
      .flatMap((point) => data.rows("spawnentry", point.number("spawngroupid") ?? 0));
    return new Set(entries.map((entry) => entry.number("npcid")));
  });
  const maySpawn = neighbours.around(zone).some(({ idsGiven }) => idsGiven.includes(id));
  if (placed.has(id) || maySpawn) return undefined;
  return warningAt(WRONG_ZONE, site, `NPC type ${id} is another zone's, and nothing spawns it in ${zone}.`);
}

function checkOrigin({ id, site, role }: IdUse, data: GameData, neighbours: Neighbours): Finding | undefined {
  if (role !== "requires" || !data.has("lootdrop_entries") || !data.row("items", id)) return undefined;
  const obtainable = neighbours.remember("obtainable items", () => {
    const stored = ORIGINS.flatMap(([table, ...columns]) =>
      data.all(table).flatMap((row) => columns.flatMap((column) => String(row.get(column)).split("|").map(Number))),
    );
    return new Set([...stored, ...[...neighbours.all.values()].flatMap(({ idsGiven }) => idsGiven)]);
  });
  if (obtainable.has(id)) return undefined;
  const text = `No script gives item ${id}, and the game data has no drop, merchant, recipe or task for it.`;
  // The game data has nothing on foraging, fishing or what characters start with.
  return warningAt(UNOBTAINABLE_ITEM, site, text, { isDoubtful: true });
}

export function checkIdMeanings(uses: readonly IdUse[], content: Content, neighbours: Neighbours): Finding[] {
  const { data } = content;
  if (!data) return [];
  return uses.flatMap(
    (use) =>
      checkComment(use, content) ??
      checkZone(use, data, neighbours) ??
      (neighbours.withDoubtful ? checkOrigin(use, data, neighbours) : undefined) ??
      [],
  );
}
