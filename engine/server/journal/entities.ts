// An entity as a journal stores it, and the way to make a world agree with that. No script hears of the corrections.

import type { Entity } from "../../core/world/entity.ts";
import { Mob } from "../../core/world/mob.ts";
import { Npc } from "../../core/world/npc.ts";
import { admit } from "../../core/world/players/travel.ts";
import type { Position } from "../../core/world/position.ts";
import { CONTROLLER, startTicking } from "../../core/world/spawning.ts";
import { pauseTimer, setTimer } from "../../core/world/timers.ts";
import type { World } from "../../core/world/world.ts";
import type { Zone } from "../../core/world/zone.ts";
import type { ItemId } from "../../protocol/item-id.ts";

type StoredTimer = [name: string, period: number, due: number, leftWhenPaused: number | null];

export interface StoredEntity {
  readonly zone: string;
  readonly id: number;
  readonly name: string;
  readonly timers?: StoredTimer[] | undefined;
  readonly variables?: [string, string][] | undefined;
  readonly body?: { at: Position; level: number; hp: number; max_hp: number } | undefined;
  readonly npc?: { type: number; label?: string | undefined; point?: number | undefined } | undefined;
  /** The parts of a multi-quest that it holds. */
  readonly parts?: [item: ItemId, count: number][] | undefined;
}

/** A key of something in a zone. A zone's name has no slash. */
export function keyIn(zone: Zone, name: string | number): string {
  return `${zone.name}/${name}`;
}

export function splitKey(key: string): [zone: string, name: string] {
  const slash = key.indexOf("/");
  return [key.slice(0, slash), key.slice(slash + 1)];
}

export function findEntity(world: World, key: string): Entity | undefined {
  const [name, number] = splitKey(key);
  const [zone, id] = [world.zones.get(name), Number(number)];
  if (!zone || id === zone.id) return zone;
  return id > 0 ? zone.entities.mobs.get(id) : [...zone.loaded.users].find((user) => user.id === id);
}

export function describeEntity(entity: Entity | undefined): StoredEntity | null {
  if (!entity || entity.leftAt !== undefined) return null;
  const { zone, id, name, timers, variables } = entity;
  if (zone.world.zones.get(zone.name) !== zone) return null;
  const mob = entity instanceof Mob ? entity : undefined;
  const npc = mob?.asNpc;
  return {
    zone: zone.name,
    id,
    name,
    timers: timers && Array.from(timers.values(), (each) => [each.name, each.period, each.due, each.heldFor ?? null]),
    variables: variables && [...variables],
    body: mob && { at: mob.position, level: mob.level, hp: mob.hp, max_hp: mob.maxHp },
    npc: npc && { type: npc.typeId, label: npc.label, point: npc.spawnPoint?.id },
    parts: npc?.heldParts && [...npc.heldParts],
  };
}

function correctTimers(entity: Entity, timers: readonly StoredTimer[]): void {
  const { scheduler, now } = entity.zone.world;
  const names = new Set(timers.map(([name]) => name));
  for (const timer of [...(entity.timers?.values() ?? [])]) if (!names.has(timer.name)) timer.end();
  for (const [name, period, due, left] of timers) {
    if (!entity.timers?.has(name)) setTimer(entity, name, period);
    const timer = entity.timers!.get(name)!;
    if (left !== null) pauseTimer(entity, name);
    // Firing is not journalled, so it may have gone round since.
    else scheduler.repeat(timer, due > now ? due - now : period - ((now - due) % period));
    timer.period = period;
    timer.heldFor = left ?? undefined;
  }
}

/** Moving and being hurt are not journalled by themselves, so the body counts only if it `isCurrent`. */
function correctDetails(entity: Entity, stored: StoredEntity, isCurrent: boolean): void {
  const { scripts } = entity;
  const variables = new Map(stored.variables);
  // An entity without scripts is told nothing.
  entity.scripts = undefined;
  try {
    correctTimers(entity, stored.timers ?? []);
    for (const name of [...(entity.variables?.keys() ?? [])]) if (!variables.has(name)) entity.deleteVariable(name);
    for (const [name, value] of variables) entity.setVariable(name, value);
  } finally {
    entity.scripts = scripts;
  }
  if (entity instanceof Npc) entity.heldParts = stored.parts && new Map(stored.parts);
  if (!(entity instanceof Mob && stored.body && isCurrent)) return;
  const { at, level, hp, max_hp } = stored.body;
  if (JSON.stringify(at) !== JSON.stringify(entity.position)) entity.putAt(at);
  entity.level = level;
  entity.hp = hp;
  entity.maxHp = max_hp;
}

function remove(mob: Mob): void {
  mob.leave();
  if (mob instanceof Npc) mob.spawnPoint?.vacate(mob, true);
}

/** Makes a mob that has the id which the game was told. */
function withId<T extends Mob>(zone: Zone, id: number, make: () => T): T {
  const usurper = zone.entities.mobs.get(id);
  if (usurper) remove(usurper);
  const { lastEntityId } = zone;
  zone.lastEntityId = id - 1;
  const mob = make();
  zone.lastEntityId = Math.max(lastEntityId, id);
  return mob;
}

function addNpc(zone: Zone, { id, name, npc: stored, body }: StoredEntity): Npc {
  const type = zone.world.lookup.resolveNpcType(name, stored!.type);
  const npc = withId(zone, id, () => new Npc(zone, type, body!.at));
  const point = stored!.point === undefined ? undefined : zone.spawnPoints.byId.get(stored!.point);
  npc.label = stored!.label;
  npc.spawnPoint = point;
  if (point) point.npc = npc;
  if (name === CONTROLLER.name) zone.controller = npc;
  zone.entities.addNpc(npc);
  startTicking(npc);
  return npc;
}

/** Only NPCs are made and removed here. Any other entity that is there gets its timers and variables. */
export function correctEntity(world: World, key: string, stored: StoredEntity | null, isCurrent: boolean): void {
  const found = findEntity(world, key);
  if (found && found.name === stored?.name) correctDetails(found, stored, isCurrent);
  else if (stored?.npc) correctDetails(addNpc(world.openZone(stored.zone), stored), stored, true);
  else if (found instanceof Npc) remove(found);
}

export function correctPlayer(world: World, name: string, stored: StoredEntity | null, isCurrent: boolean): void {
  const found = world.players.get(name);
  if (found && found.zone.name === stored?.zone && found.id === stored.id) {
    correctDetails(found, stored, isCurrent);
    return;
  }
  found?.leave();
  const character = world.characters.get(name.toLowerCase());
  if (!stored || !character) return;
  const zone = world.openZone(stored.zone);
  const player = withId(zone, stored.id, () => admit(zone, character, stored.body!.at));
  correctDetails(player, stored, true);
}
