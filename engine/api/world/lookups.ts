import { type Field, field } from "../../base/fields/index.ts";
import {
  client,
  corpse,
  door,
  entityList,
  groundObject,
  mob,
  npc,
  quest,
  spawnPoint,
} from "../../core/definitions/classes.ts";
import type { ApiClass, ApiFunction, Subject } from "../../core/definitions/function.ts";
import type { EntityList } from "../../core/world/entity-list.ts";
import type { Mob } from "../../core/world/mob.ts";
import { findDoor } from "../../core/world/places/door.ts";
import type { Player } from "../../core/world/player.ts";
import { distance } from "../../core/world/position.ts";
import { addExamples } from "../examples.ts";
import { getters, npcId } from "./shorthand.ts";

const { boolean, integer, list, number, text } = field;
const id = integer("id");

function finder<Key, Found extends Subject>(
  names: string,
  doc: string,
  key: Field<Key>,
  kind: ApiClass<Found>,
  find: (self: EntityList, key: Key) => NoInfer<Found> | undefined,
): ApiFunction {
  const [name, ...aliases] = names.split(" ");
  return entityList.modelled(name!, {
    doc,
    aliases,
    params: [key],
    returns: kind.field().orNull(),
    run: (self, wanted) => find(self, wanted as Key) ?? null,
  });
}

function search<T>(
  { zone }: EntityList,
  among: ReadonlySet<T> | ReadonlyMap<number, T>,
  fits: (each: T) => boolean,
): T[] {
  zone.runner.charge(among.size);
  return [...among.values()].filter(fits);
}

function randomPicker<Found extends Mob>(
  kind: ApiClass<Found>,
  noun: string,
  among: (self: EntityList) => ReadonlySet<Found> | ReadonlyMap<number, Found>,
): ApiFunction {
  return entityList.modelled(`GetRandom${kind.name}`, {
    doc: `Any ${noun} within a distance of a point; without a point, or with x and y 0, any in the zone.`,
    params: [
      number("x").optional(0),
      number("y").optional(0),
      number("z").optional(0),
      number("distance").optional(0),
      mob.field("except").optional(),
    ],
    returns: kind.field().orNull(),
    run(self, x, y, z, range, except) {
      const isNear = (each: Mob): boolean => (x === 0 && y === 0) || distance(each.position, { x, y, z }) <= range;
      const found = search(self, among(self), (each) => each !== except && isNear(each));
      return found.length === 0 ? null : self.zone.random.pick(found)!;
    },
  });
}

function shuffled({ players, zone }: EntityList): Player[] {
  const all = [...players];
  for (let last = all.length - 1; last > 0; last--) {
    const other = Math.floor(zone.random.next() * (last + 1));
    [all[last], all[other]] = [all[other]!, all[last]!];
  }
  return all;
}

export const LOOKUPS: readonly ApiFunction[] = [
  ...getters(quest, entityList.field(), [
    ["get_entity_list", "Finds the zone's entities, as `entity_list` does.", (frame) => frame.zone.entities],
  ]),
  finder(
    "GetMobByID GetMobID",
    "The NPC, player or corpse with this entity id.",
    id,
    mob,
    (self, key) => self.mobs.get(key) ?? self.corpses.get(key),
  ),
  finder(
    "GetMob",
    "The NPC, player or corpse with this entity id or name.",
    text("id_or_name"),
    mob,
    (self, key) =>
      self.mobs.get(Number(key)) ??
      self.corpses.get(Number(key)) ??
      self.findNpc(key) ??
      self.findPlayer(key) ??
      search(self, self.corpses, ({ name }) => name === key)[0],
  ),
  finder("GetNPCByID", "The NPC with this entity id.", id, npc, (self, key) => self.mobs.get(key)?.asNpc),
  finder("GetNPCByNPCTypeID GetMobByNpcTypeID", "The oldest NPC of a type.", npcId, npc, (self, type) =>
    self.firstOfType(type),
  ),
  finder(
    "GetNPCBySpawnID",
    "The NPC of a spawn point.",
    integer("spawn_id"),
    npc,
    (self, key) => self.zone.spawnPoints.byId.get(key)?.npc,
  ),
  finder("GetClientByID", "The player with this entity id.", id, client, (self, key) => self.mobs.get(key)?.asPlayer),
  finder("GetClientByName", "The player of this name, if in this zone.", text("name"), client, (self, name) =>
    self.findPlayer(name),
  ),
  finder(
    "GetClientByCharID",
    "The player with this character id, if in this zone.",
    id,
    client,
    (self, key) => search(self, self.players, ({ character }) => character.id === key)[0],
  ),
  finder("GetCorpseByID", "The corpse with this entity id.", id, corpse, (self, key) => self.corpses.get(key)),
  finder(
    "GetCorpseByOwner",
    "A player's oldest corpse in this zone.",
    client.field("player"),
    corpse,
    (self, { character }) => search(self, self.corpses, ({ characterId }) => characterId === character.id)[0],
  ),
  finder(
    "FindDoor GetDoorsByDoorID",
    "The door with this door id. Where zone.yaml lists none, every id is one.",
    integer("door_id"),
    door,
    (self, key) => findDoor(self.zone, key),
  ),
  finder(
    "GetDoorsByID",
    "The door with this entity id.",
    id,
    door,
    (self, key) => search(self, self.zone.doors, (each) => each.id === key)[0],
  ),
  finder("GetObjectByID", "The ground object with this entity id.", id, groundObject, (self, key) =>
    self.zone.ground.objects.get(key),
  ),
  finder("GetSpawnByID", "The spawn point with this id.", integer("spawn_id"), spawnPoint, (self, key) =>
    self.zone.spawnPoints.byId.get(key),
  ),
  entityList.modelled("IsMobSpawnedByNpcTypeID", {
    doc: "Whether an NPC of a type is in the zone.",
    example: 'if (entity_list.IsMobSpawnedByNpcTypeID(2002)) quest.say("The captain is about.");',
    params: [npcId],
    returns: boolean(),
    run: (self, type) => self.byType.has(type),
  }),
  quest.modelled("isnpcspawned", {
    doc: "Whether an NPC of any of these types is in the zone.",
    params: [npcId.rest()],
    returns: boolean(),
    run: ({ zone }, types) => types.some((type) => zone.entities.byType.has(type)),
  }),
  quest.modelled("countspawnednpcs", {
    doc: "How many NPCs of these types are in the zone.",
    params: [npcId.rest()],
    returns: integer(),
    run: ({ zone }, types) => types.reduce((sum, type) => sum + (zone.entities.byType.get(type)?.size ?? 0), 0),
  }),
  randomPicker(client, "player", (self) => self.players),
  randomPicker(npc, "NPC", (self) => self.npcs),
  randomPicker(mob, "NPC or player", (self) => self.mobs),
  ...getters(entityList, list("", mob.field()), [
    ["GetMobList", "All NPCs and players in the zone, oldest first.", (self) => [...self.mobs.values()]],
  ]),
  ...getters(entityList, list("", npc.field()), [
    ["GetNPCList", "All NPCs in the zone, oldest first.", (self) => [...self.npcs]],
  ]),
  ...getters(entityList, list("", client.field()), [
    ["GetClientList", "All players in the zone, in order of arrival.", (self) => [...self.players]],
    ["GetShuffledClientList", "All players in the zone, in random order.", shuffled],
  ]),
  ...getters(entityList, list("", corpse.field()), [
    ["GetCorpseList", "All corpses, oldest first.", (self) => [...self.corpses.values()]],
  ]),
  ...getters(entityList, list("", door.field()), [
    ["GetDoorsList", "All doors that are known.", (self) => [...self.zone.doors.values()]],
  ]),
  ...getters(entityList, list("", groundObject.field()), [
    ["GetObjectList", "All ground objects.", (self) => [...self.zone.ground.objects.values()]],
  ]),
  ...getters(entityList, list("", spawnPoint.field()), [
    ["GetSpawnList", "All spawn points.", (self) => [...self.zone.spawnPoints.byId.values()]],
  ]),
];

addExamples(LOOKUPS, {
  "quest.get_entity_list": "print(quest.get_entity_list().GetClientList().length);",
  "EntityList.GetNPCByNPCTypeID": 'entity_list.GetNPCByNPCTypeID(2002)?.Shout("Who goes there?");',
  "EntityList.GetNPCList": 'for (const each of entity_list.GetNPCList()) each.Emote("salutes.");',
  "EntityList.GetClientList": "for (const each of entity_list.GetClientList()) each.AddEXP(100);",
  "EntityList.GetMobByID": 'entity_list.GetMobByID(userid)?.Message(MT.Yellow, "You feel watched.");',
});
