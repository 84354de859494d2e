// Each kind of state that a batch's summary can hold: how it is read from a world, and how a world is made to agree.

import { type Character, readCharacter } from "../../core/world/players/character.ts";
import { watchDeadlines } from "../../core/world/players/tasks.ts";
import type { World } from "../../core/world/world.ts";
import { correctEntity, correctPlayer, describeEntity, findEntity, keyIn } from "./entities.ts";
import type { StateKind } from "./format.ts";
import { describeKept, keptKeys } from "./kept.ts";

interface StateType<T = never> {
  keys(world: World): Iterable<string>;
  /** Plain JSON; null if there is no such thing. */
  describe(world: World, key: string): unknown;
  /** Without `isCurrent`, `stored` is from before this batch, which should have left it alone. */
  correct?(world: World, key: string, stored: T | null, isCurrent: boolean): void;
}

function correctCharacter(world: World, key: string, stored: Character | null): void {
  const known = world.characters.get(key);
  const player = known && world.players.get(known.name);
  if (!stored) {
    player?.leave();
    world.characters.delete(key);
    return;
  }
  const character = readCharacter(stored);
  // Their player refers to this very object.
  world.characters.set(key, Object.assign(known ?? character, character));
  if (!player) return;
  player.level = character.level;
  player.inventory.reindex();
  watchDeadlines(player);
}

interface StoredZone {
  readonly last_entity: number;
  readonly random: number[];
}

function correctZone(world: World, name: string, stored: StoredZone | null, isCurrent: boolean): void {
  const zone = world.zones.get(name);
  if (!zone || !stored) return;
  let last = stored.last_entity;
  for (const id of zone.entities.mobs.keys()) last = Math.max(last, id);
  zone.lastEntityId = last;
  if (isCurrent) zone.random.state.set(stored.random);
}

export const STATES: Readonly<Record<StateKind, StateType>> = {
  character: {
    keys: ({ characters }) => characters.keys(),
    describe: ({ characters }, key) => characters.get(key) ?? null,
    correct: correctCharacter,
  },
  entity: {
    keys: ({ zones }) =>
      [...zones.values()].flatMap((zone) =>
        [zone, ...zone.entities.npcs, ...[...zone.loaded.users].filter(({ id }) => id < 0)].map(({ id }) =>
          keyIn(zone, id),
        ),
      ),
    describe: (world, key) => describeEntity(findEntity(world, key)),
    correct: correctEntity,
  },
  player: {
    keys: ({ players }) => players.keys(),
    describe: ({ players }, name) => describeEntity(players.get(name)),
    correct: correctPlayer,
  },
  zone: {
    keys: ({ zones }) => zones.keys(),
    describe({ zones }, name): StoredZone | null {
      const zone = zones.get(name);
      return zone ? { last_entity: zone.lastEntityId, random: [...zone.random.state] } : null;
    },
    correct: correctZone,
  },
  // Correcting it restarts scripts, so `Corrections` puts that off for as long as it can.
  kept: { keys: keptKeys, describe: describeKept },
};
