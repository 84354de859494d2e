import { onTestFinished } from "vitest";
import { Engine } from "../../../engine/host/engine.ts";
import { diskWorld } from "../../support/cli.ts";
import { writeGameData } from "../../support/game-data.ts";

export const point = (id, group, more = {}) => ({ id, spawngroupid: group, zone: "harbor", respawntime: 60, ...more });
export const DATA = {
  zone: [{ short_name: "harbor", zoneidnumber: 7, long_name: "The Harbor", safe_x: 5, safe_y: 6, safe_z: 7 }],
  npc_types: [
    { id: 1001, name: "Guard_Ren", level: 3 },
    { id: 7001, name: "Guard_Ren", level: 20, hp: 900, npc_faction_id: 4, loottable_id: 9 },
    { id: 7002, name: "a_rat" },
    { id: 7003, name: "#Rat_King", spawn_limit: 1 },
  ],
  npc_faction: [{ id: 4, primaryfaction: 200 }],
  npc_faction_entries: [{ npc_faction_id: 4, faction_id: 200, value: -10 }],
  faction_list: [{ id: 200, name: "Harbor Watch", base: 50 }],
  items: [
    { id: 13, name: "Rat Whiskers", stackable: 1, nodrop: 1 },
    { id: 14, name: "Rat Crown", stackable: 0, nodrop: 0 },
  ],
  spawnentry: [
    { spawngroupid: 1, npcid: 7001, chance: 100 },
    { spawngroupid: 2, npcid: 7002, chance: 75 },
    { spawngroupid: 2, npcid: 1001, chance: 25 },
    { spawngroupid: 3, npcid: 7003, chance: 100 },
  ],
  spawn2: [point(1, 1, { x: 10, y: 20 })],
};

export function open(tables = {}, files = {}, options = {}) {
  const world = diskWorld(files).root;
  writeGameData(world, { ...DATA, ...tables });
  const engine = new Engine({ world, ...options });
  onTestFinished(() => engine.close());
  const play = (line) => engine.dispatch(line).effects;
  play({ event: "join", zone: "harbor", player: "Aria" });
  const zone = engine.world.zones.get("harbor");
  const names = () => [...zone.entities.npcs].map(({ name }) => name);
  return { world, engine, play, zone, names, lookup: engine.world.lookup };
}
