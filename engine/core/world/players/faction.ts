import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";

const MOST_POINTS = 2000;
/** The fewest points for standings 1 (ally) to 8 (threatening). Below the last is 9 (scowls). */
export const STANDINGS: readonly number[] = [1100, 750, 500, 100, 0, -100, -500, -750];
const AMIABLE = 4;
export const INDIFFERENT = 5;
const THREATENING = 8;
export const WORST_STANDING: number = STANDINGS.length + 1;

/** What the player has earned, on top of the faction's base. */
export function earnedPoints(player: Player, faction: number): number {
  return player.character.factions[faction] ?? 0;
}

export function factionPoints(player: Player, faction: number): number {
  return earnedPoints(player, faction) + (player.zone.world.lookup.factions.get(faction)?.base ?? 0);
}

export function standingAt(points: number): number {
  return STANDINGS.findIndex((fewest) => points >= fewest) + 1 || WORST_STANDING;
}

/** With `npc`, it is that one's view: a pet knows only its owner, and an NPC in a fight threatens its enemies. */
export function standingWith(player: Player, faction: number, npc?: Npc): number {
  if (player.isFeigning) return INDIFFERENT;
  if (npc?.owner) return npc.owner === player ? AMIABLE : INDIFFERENT;
  if (faction === 0) return INDIFFERENT;
  const standing = standingAt(factionPoints(player, faction));
  return npc?.hate?.entries.has(player) ? Math.max(standing, THREATENING) : standing;
}

export function changeFaction(player: Player, faction: number, amount: number, temporary: number = 0): void {
  if (faction <= 0 || amount === 0) return;
  const { zone, name, character } = player;
  const before = earnedPoints(player, faction);
  const base = factionPoints(player, faction) - before;
  const points = Math.max(-MOST_POINTS, Math.min(MOST_POINTS, base + before + amount));
  const setPoints = (earned: number): void => {
    if (earned === 0) delete character.factions[faction];
    else character.factions[faction] = earned;
  };
  setPoints(points - base);
  zone.world.trade?.onUndo(() => setPoints(before));
  zone.emit({
    t: zone.world.now,
    zone: zone.name,
    effect: "faction",
    player: name,
    faction,
    amount,
    points,
    ...(temporary && { temporary }),
  });
}
