import { EVENT_DESPAWN, EVENT_SPAWN, EVENT_SPAWN_ZONE } from "../events/all.ts";
import type { Position } from "./mob.ts";
import { Npc, type NpcType } from "./npc.ts";
import type { Zone } from "./zone.ts";

function announce(effect: "spawn" | "depop", { zone, name, typeId }: Npc): void {
  zone.emit({ t: zone.world.now, zone: zone.name, effect, npc: name, npc_id: typeId });
}

export function spawn(zone: Zone, type: NpcType, position: Position, label?: string): Npc {
  zone.entities.checkRoom();
  const npc = new Npc(zone, type, position);
  npc.label = label;
  announce("spawn", npc);
  zone.entities.addNpc(npc);
  zone.raise(EVENT_SPAWN, npc);
  zone.raise(EVENT_SPAWN_ZONE, zone, npc, { spawned: npc, spawned_entity_id: npc.id, spawned_npc_id: npc.typeId });
  return npc;
}

/** A type that neither the log nor world.yaml has named goes by its id, which is also its script's name. */
export function spawnByType(zone: Zone, id: number, position: Position): Npc {
  return spawn(zone, zone.world.npcTypes.get(id) ?? { id, name: String(id), level: 1 }, position);
}

/** An NPC whose own handler is running leaves when that has ended; any other leaves now. */
export function depop(npc: Npc): void {
  if (npc.isLeaving) return;
  npc.isLeaving = true;
  const { zone } = npc;
  const remove = (): void => {
    zone.raise(EVENT_DESPAWN, npc);
    npc.leave();
    announce("depop", npc);
  };
  if (zone.runner.frame?.self === npc) zone.runner.defer(remove);
  else remove();
}
