import { isDeepStrictEqual } from "node:util";
import { noSuchEncounter } from "../config/read-zone.ts";
import { syncDoors } from "./places/door.ts";
import { syncObjects } from "./places/ground-object.ts";
import { syncSpawnPoints } from "./places/spawn-point.ts";
import { ORIGIN } from "./position.ts";
import { CONTROLLER, spawn, startTicking } from "./spawning.ts";
import type { Zone } from "./zone.ts";

const INIT = "script_init";

/** Their top levels run once, as the zone starts: the place to load encounters from code. */
function runInitScripts(zone: Zone): void {
  const { files } = zone.world.library;
  const own = `${files.layout.zoneFolder(zone.shortName)}/${INIT}`;
  const found = [files.find(`global/${INIT}`), files.find(`${own}_v${zone.version}`) ?? files.find(own)];
  for (const file of found) if (file !== undefined) zone.loaded.load(file);
}

/** The controller exists only where it has a script, and the game never sees it. */
function spawnController(zone: Zone): void {
  const { library, lookup } = zone.world;
  const own = library.files.layout.zoneFolder(zone.shortName);
  const folders = [`${own}/v${zone.version}`, own, "global"];
  if (zone.controller || !folders.some((folder) => library.files.find(`${folder}/${CONTROLLER.name}`))) return;
  spawn(zone, lookup.resolveNpcType(CONTROLLER.name, CONTROLLER.id), ORIGIN, { report: "none" });
}

/** An encounter that a script has unloaded since stays unloaded. */
function syncEncounters(zone: Zone, listedBefore: readonly string[]): void {
  const { encounters, config, world, shortName } = zone;
  const { files } = world.library;
  for (const name of listedBefore) {
    const loaded = config.encounters.includes(name) ? undefined : encounters.find(name);
    if (loaded) encounters.unload(loaded, "");
  }
  for (const name of config.encounters.filter((each) => !listedBefore.includes(each))) {
    if (encounters.fileOf(name) !== undefined) encounters.load(name, "");
    else
      zone.note("notice", noSuchEncounter(files, shortName, name), `${files.layout.zoneFolder(shortName)}/zone.yaml`);
  }
}

/** Brings a zone into line with its files: as it starts, and again after any of them has changed. */
export function syncWithFiles(zone: Zone): void {
  const { runner } = zone;
  const config = zone.world.lookup.describe(zone);
  const scope = runner.openScope();
  const isChanged = zone.syncedConfig !== config && !isDeepStrictEqual(zone.syncedConfig, config);
  const loadedBefore = zone.syncedConfig?.encounters ?? [];
  if (isChanged) {
    zone.borders.syncWithFiles(zone.syncedConfig, config);
    zone.syncedConfig = config;
    syncDoors(zone);
    syncObjects(zone);
  }
  runInitScripts(zone);
  syncEncounters(zone, loadedBefore);
  spawnController(zone);
  for (const npc of [...zone.entities.npcs]) startTicking(npc);
  if (isChanged) syncSpawnPoints(zone);
  runner.closeScope(scope);
}
