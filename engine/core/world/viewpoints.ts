import { type Viewpoint, visibleGlobals } from "../../storage/qglobals.ts";
import type { Npc } from "./npc.ts";
import type { Player } from "./player.ts";
import type { Zone } from "./zone.ts";

const FUEL_PER_GLOBAL = 20;
/** For looking through the eight scopes that a viewpoint sees. */
const VIEWPOINT_FUEL = 300;

/** Whose quest globals are meant. Without a player, an NPC type stands in for the character, as in EQEmu. */
export function viewpointOf(zone: Zone, npc: Npc | undefined, player: Player | undefined): Viewpoint {
  zone.runner.charge(VIEWPOINT_FUEL);
  const type = npc?.typeId ?? 0;
  return {
    npc: type,
    character: player ? player.character.id : -type,
    zone: zone.shortName,
  };
}

export function globalsSeenBy(zone: Zone, npc: Npc | undefined, player: Player | undefined): Map<string, string> {
  const visible = visibleGlobals(zone.world.store, viewpointOf(zone, npc, player));
  zone.runner.charge(visible.size * FUEL_PER_GLOBAL);
  return visible;
}
