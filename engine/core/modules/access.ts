import { type Access, type AccessArea, accessBetween, meets } from "../../guest/access/rules.ts";
import type { DoorConfig, ZoneConfig } from "../../protocol/config/zone-config.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import { HOST } from "../../protocol/shares.ts";
import { zoneFileOf } from "../config/read-zone.ts";
import type { Mob } from "../world/mob.ts";
import { type Box, contains } from "../world/places/box-index.ts";
import type { Point } from "../world/position.ts";
import type { Zone } from "../world/zone.ts";

/** How far from a door its sides are looked for. The second is for a door in a thick wall. */
const REACHES = [1, 5];
const RADIANS_PER_HEADING = Math.PI / 256;
const OUTDOORS: AccessArea = {};

function footprint({ min_x, max_x, min_y, max_y }: Box): number {
  return (max_x - min_x) * (max_y - min_y);
}

/** Of areas inside each other, the innermost. */
function areaAt({ areas }: ZoneConfig, point: Point): AccessArea {
  const around = [...areas.values()].filter((area) => contains(area, point));
  return around.sort((a, b) => footprint(a) - footprint(b))[0] ?? OUTDOORS;
}

/** The areas before and behind a door. If those are the same, it may stand sideways: few authors give a heading. */
function sidesOf(config: ZoneConfig, { x, y, z, h, between }: DoorConfig): readonly AccessArea[] {
  if (between) return between.map((id) => config.areas.get(id) ?? OUTDOORS);
  const [dx, dy] = [Math.sin(h * RADIANS_PER_HEADING), Math.cos(h * RADIANS_PER_HEADING)];
  const across = (ax: number, ay: number): AccessArea[] =>
    [1, -1].map((sign) => areaAt(config, { x: x + sign * ax, y: y + sign * ay, z }));
  for (const reach of REACHES) {
    const pairs = [across(dx * reach, dy * reach), across(dy * reach, -dx * reach)];
    const found = pairs.find(([front, rear]) => front !== rear) ?? pairs.find(([front]) => front !== OUTDOORS);
    if (found) return found;
  }
  return [];
}

/** What a door of zone.yaml requires. */
export function inheritAccess(zone: Zone, id: number, door: DoorConfig): Access {
  if (!door.autoset_access) return door.req_access ?? [];
  if (door.req_access) {
    const text = `Door ${id} takes its access from its areas, and its own "req_access" is ignored. Add "autoset_access: false".`;
    zone.note("notice", text, zoneFileOf(zone.world.library.files, zone.shortName) ?? "");
  }
  const [front, rear] = sidesOf(zone.config, door);
  return accessBetween(front, rear);
}

export function carries(mob: Mob, item: ItemId): boolean {
  return (mob.asPlayer?.inventory.count(item) ?? mob.asNpc?.loot?.items.get(item) ?? 0) > 0;
}

function carriedItems(mob: Mob): number[] {
  const ids = mob.asPlayer ? Object.keys(mob.asPlayer.character.items) : (mob.asNpc?.loot?.items.keys() ?? []);
  return [...ids].map(Number);
}

export function accessOf(mob: Mob): Set<string> {
  const { world, runner } = mob.zone;
  const items = carriedItems(mob);
  runner.charge(items.length + (mob.grantedAccess?.size ?? 0));
  const carried = items.flatMap((id) => world.lookup.itemType(id).access);
  return new Set([...(mob.asNpc?.type.access ?? []), ...carried, ...(mob.grantedAccess ?? [])]);
}

export function hasAccess(mob: Mob, required: Access): boolean {
  return required.length === 0 || meets(required, accessOf(mob));
}

/** Whether a door is open, or is one that the mob could open. */
export function mayPass(mob: Mob, doorId: number): boolean {
  const door = mob.zone.doors.get(doorId);
  return door === undefined || door.isOpen || door.opensFor(mob);
}

/** The codes count as text that the host keeps for scripts, until they are taken back or the mob leaves. */
export function grantAccess(mob: Mob, codes: Iterable<string>, isGranted: boolean): void {
  mob.grantedAccess ??= new Set();
  mob.accessHolders ??= new Map();
  for (const code of codes) {
    if (mob.grantedAccess.has(code) === isGranted) continue;
    if (isGranted) {
      mob.zone.holdText(code.length);
      mob.grantedAccess.add(code);
      mob.accessHolders.set(code, mob.zone.quotas.holder);
    } else {
      mob.zone.bookText(-code.length, mob.accessHolders.get(code) ?? HOST);
      mob.grantedAccess.delete(code);
      mob.accessHolders.delete(code);
    }
    if (mob.leftAt === undefined) mob.zone.world.trade?.onUndo(() => grantAccess(mob, [code], !isGranted));
  }
}
