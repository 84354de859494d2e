import type { Player } from "../dev/prompt-state.ts";

const SPACING = 14;
const SPOTS_A_RING = 6;
const MOST_TRIES = 600;

/** Where an NPC that has no spawn point can stand near a player, without hiding anyone on the map. */
export function freeSpotNear({ position, zone }: Player): { x: number; y: number; z: number } {
  const others = Array.from(zone.entities.mobs.values(), (mob) => mob.position);
  const spotAt = (index: number): { x: number; y: number; z: number } => {
    const ring = 1 + Math.floor(index / SPOTS_A_RING);
    const angle = (2 * Math.PI * (index + ring / 2)) / SPOTS_A_RING;
    const [x, y] = [position.x + ring * SPACING * Math.cos(angle), position.y + ring * SPACING * Math.sin(angle)];
    return { x: Math.round(x), y: Math.round(y), z: position.z };
  };
  for (let index = 0; index < MOST_TRIES; index++) {
    const spot = spotAt(index);
    if (others.every(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) > SPACING / 2)) return spot;
  }
  return spotAt(0);
}
