// Reads a zone.yaml, and checks it against the rest of its world.

import type { Path, ValuesOf } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { YamlFile } from "../../base/input/yaml.ts";
import type { WorldFiles } from "../../compiler/files.ts";
import { findScripts } from "../../compiler/lookup.ts";
import { type BOX_FIELDS, ZONE_CONFIG, type ZoneConfig } from "../../protocol/config/zone-config.ts";
import type { GameData } from "../../storage/game-data/index.ts";
import { type Content, FixedContent } from "./game-data/content.ts";
import { gameDataOf } from "./game-data/open.ts";
import { withZoneRow } from "./game-data/zones.ts";
import type { WorldConfig } from "./world-config.ts";

type Mistake = readonly [path: Path, message: string];

function* spawnMistakes({ spawns, grids, id: zoneId }: ZoneConfig, content: Content): Generator<Mistake> {
  const { config, data, npcTypes } = content;
  const listsTypes = config.npc_types.size > 0 || npcTypes.isComplete;
  const isStored = (grid: number): boolean => data?.row("grid_entries", zoneId ?? 0, grid) !== undefined;
  const ids = new Set<number>();
  for (const [index, { id, npc, npc_id, grid }] of spawns.entries()) {
    const at = ["spawns", index];
    if (npc === undefined && npc_id === undefined) yield [at, 'A spawn needs an "npc_id", an "npc" or both.'];
    if (npc === undefined && npc_id !== undefined && listsTypes && !npcTypes.has(npc_id)) {
      yield [
        [...at, "npc_id"],
        `world.yaml has no NPC type ${npc_id}. Add it to "npc_types", or name it here with "npc".`,
      ];
    }
    if (grid !== 0 && !grids.has(grid) && !isStored(grid))
      yield [[...at, "grid"], `There is no grid ${grid}. Add it to "grids".`];
    if (id !== undefined && ids.has(id)) yield [[...at, "id"], `Two spawns have the id ${id}. Change one.`];
    if (id !== undefined) ids.add(id);
  }
}

function* boxMistakes(at: Path, box: ValuesOf<typeof BOX_FIELDS>): Generator<Mistake> {
  for (const axis of ["x", "y", "z"] as const) {
    if (box[`min_${axis}`] <= box[`max_${axis}`]) continue;
    yield [[...at, `min_${axis}`], `"min_${axis}" is above "max_${axis}", so nothing can be inside. Swap them.`];
  }
}

function* placeMistakes(
  { areas, obstacles, doors, encounters, version }: ZoneConfig,
  files: WorldFiles,
  zone: string,
  data: GameData | undefined,
): Generator<Mistake> {
  for (const [id, area] of areas) yield* boxMistakes(["areas", id], area);
  for (const [index, obstacle] of obstacles.entries()) {
    yield* boxMistakes(["obstacles", index], obstacle);
    if (obstacle.door === undefined || doors.has(obstacle.door)) continue;
    if (data?.rows("doors", zone).some((door) => door.number("doorid") === obstacle.door)) continue;
    yield [["obstacles", index, "door"], `There is no door ${obstacle.door}. Add it to "doors".`];
  }
  for (const [id, { between = [] }] of doors) {
    const unknown = between.find((area) => !areas.has(area));
    if (unknown !== undefined) yield [["doors", id, "between"], `There is no area ${unknown}. Add it to "areas".`];
  }
  for (const [index, name] of encounters.entries()) {
    if (findScripts(files, { kind: "encounter", name }, { name: zone, version }).length > 0) continue;
    yield [["encounters", index], noSuchEncounter(files, zone, name)];
  }
}

export function noSuchEncounter(files: WorldFiles, zone: string, name: string): string {
  const folders = [`${files.layout.zoneFolder(zone)}/encounters`, "global/encounters"];
  const known = folders.flatMap((folder) => files.list(folder)).map((file) => file.replace(/\.\w+$/, ""));
  return `There is no encounter ${quote(name)} in ${folders.join(" or ")}.${didYouMean(name, known)}`;
}

export function zoneFileOf(files: WorldFiles, zone: string): string | undefined {
  return files.find(`${files.layout.zoneFolder(zone)}/zone`, [".yaml", ".yml"]);
}

export function readZoneConfig(files: WorldFiles, zone: string, world: WorldConfig): ZoneConfig {
  const file = zoneFileOf(files, zone);
  const data = gameDataOf(files);
  const completed = (written: ZoneConfig): ZoneConfig => (data ? withZoneRow(written, data, zone) : written);
  if (file === undefined) return completed(ZONE_CONFIG.read(undefined));
  const yaml = new YamlFile(files.read(file), file);
  const config = completed(yaml.read(ZONE_CONFIG));
  const [mistake] = [
    ...spawnMistakes(config, new FixedContent(world, data)),
    ...placeMistakes(config, files, zone, data),
  ];
  if (mistake) throw new InputError(mistake[1], yaml.locate(mistake[0]));
  return config;
}
