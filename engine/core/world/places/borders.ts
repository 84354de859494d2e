import type { ZoneConfig } from "../../../protocol/config/zone-config.ts";
import { HOST, Shares } from "../../../protocol/shares.ts";
import { EVENT_ENTER, EVENT_ENTER_AREA, EVENT_EXIT, EVENT_LEAVE_AREA } from "../../events/places.ts";
import { requireShare } from "../../runtime/quotas.ts";
import type { Mob } from "../mob.ts";
import type { Npc } from "../npc.ts";
import type { Point } from "../position.ts";
import type { Zone } from "../zone.ts";
import { type Box, BoxIndex, type Placed } from "./box-index.ts";

export interface Proximity extends Placed {
  readonly npc: Npc;
}

export interface Area extends Placed {
  readonly area_id: number;
  readonly area_type: number;
}

/** A zone's proximities and areas. */
export class Borders {
  readonly proximities: BoxIndex<Proximity> = new BoxIndex();
  /** The proximities whose NPCs hear what is said inside. Most zones have none, and speech then looks nothing up. */
  readonly listening: BoxIndex<Proximity> = new BoxIndex();
  readonly areas: BoxIndex<Area> = new BoxIndex();
  readonly areasById: Map<number, Area> = new Map();
  /** By id: the script that added an area. */
  private readonly areaHolders: Map<number, string> = new Map();
  readonly holdings: Shares = new Shares();
  private nextAge: number = 0;

  setProximity(npc: Npc, box: Box): void {
    this.clearProximity(npc);
    if (!npc.isAlive) return;
    npc.proximity = { npc, box, age: this.nextAge++ };
    this.proximities.add(npc.proximity);
    if (npc.hearsProximity) this.listening.add(npc.proximity);
  }

  clearProximity(npc: Npc): void {
    if (!npc.proximity) return;
    this.proximities.remove(npc.proximity);
    this.listening.remove(npc.proximity);
    npc.proximity = undefined;
  }

  setListening(npc: Npc, isListening: boolean): void {
    npc.hearsProximity = isListening;
    if (!npc.proximity) return;
    if (isListening) this.listening.add(npc.proximity);
    else this.listening.remove(npc.proximity);
  }

  addArea(id: number, type: number, box: Box, holder: string = HOST): void {
    this.removeArea(id);
    this.holdings.add(holder, 1);
    if (holder !== HOST) this.areaHolders.set(id, holder);
    const area = { area_id: id, area_type: type, box, age: this.nextAge++ };
    this.areasById.set(id, area);
    this.areas.add(area);
  }

  removeArea(id: number): void {
    const area = this.areasById.get(id);
    if (area) this.areas.remove(area);
    this.areasById.delete(id);
    this.holdings.add(this.areaHolders.get(id) ?? HOST, -1);
    this.areaHolders.delete(id);
  }

  syncWithFiles(before: ZoneConfig | undefined, now: ZoneConfig): void {
    for (const id of before?.areas.keys() ?? []) this.removeArea(id);
    for (const [id, area] of now.areas) this.addArea(id, area.type, area);
  }
}

/** Adds an area for the running script, within its share of `limits.entities`. */
export function addScriptArea(zone: Zone, id: number, type: number, box: Box): void {
  const { areasById, holdings } = zone.borders;
  const { holder } = zone.quotas;
  const limit = zone.world.config.limits.entities;
  if (areasById.size >= limit && !areasById.has(id))
    requireShare(zone, "areas", { holder, amount: 1, limit }, holdings.standing(holder, areasById.size));
  zone.borders.addArea(id, type, box, holder);
}

/** Raises the events of a move, all leavings first. Without `from` the mob has appeared; without `to` it is going. */
export function crossBorders(mob: Mob, from: Point | undefined, to: Point | undefined): void {
  const { zone, asPlayer: player } = mob;
  const { proximities, areas } = zone.borders;
  if (areas.isEmpty && (!player || proximities.isEmpty)) return;
  const scope = zone.runner.openScope();
  const sides = [
    [EVENT_EXIT, EVENT_LEAVE_AREA, player ? proximities.aroundOnly(from, to) : [], areas.aroundOnly(from, to)],
    [EVENT_ENTER, EVENT_ENTER_AREA, player ? proximities.aroundOnly(to, from) : [], areas.aroundOnly(to, from)],
  ] as const;
  for (const [proximityEvent, areaEvent, nearby, inside] of sides) {
    for (const { npc } of nearby) if (npc.isAlive && npc.proximity) zone.raise(proximityEvent, npc, player);
    for (const area of inside) if (mob.leftAt === undefined) zone.raise(areaEvent, mob, undefined, area);
  }
  zone.runner.closeScope(scope);
}
