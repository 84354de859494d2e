// Further ways to find, place and steer a zone's entities.

import { type Data, field, isMapping } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { encounter, entity, entityList, mob, npc, quest, spawnPoint } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { EntityList } from "../../core/world/entity-list.ts";
import type { Corpse } from "../../core/world/goods/corpse.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Position } from "../../core/world/position.ts";
import { depop, spawn, spawnByType } from "../../core/world/spawning.ts";
import type { Zone } from "../../core/world/zone.ts";
import { NPC_TYPE } from "../../protocol/config/catalogue.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { checked, coded, table } from "../rows.ts";
import { setKnown, settings } from "../settings.ts";

const LONGEST_WAIT = 2 ** 32;
/** Perl lists the ids, and Lua gives a table of them. */
const ID_FORMS = ["(...npc_ids)", "(npc_ids:integer[])"];
/** The keys of `create_npc` that the host keeps, and their names in world.yaml. */
const TYPE_KEYS = {
  name: "name",
  level: "level",
  max_hp: "hp",
  race: "race",
  class_: "class",
  gender: "gender",
  bodytype: "body_type",
};

function waitOf(milliseconds: number): number {
  return Math.max(0, Math.min(milliseconds, LONGEST_WAIT));
}

function npcsOfTypes({ npcs, zone }: EntityList, ids: readonly number[], isWanted: boolean): Npc[] {
  zone.runner.charge(npcs.size + ids.length);
  const types = new Set(ids);
  return [...npcs].filter(({ typeId }) => types.has(typeId) === isWanted);
}

function spawnEach(zone: Zone, type: number, count: number, placeOf: (index: number) => Position): void {
  zone.entities.checkRoom(zone.entities.mobs.size + Math.max(0, count - 1));
  for (let index = 0; index < count && !zone.runner.mustStop; index++) spawnByType(zone, type, placeOf(index));
}

function createNpc(zone: Zone, given: Data, position: Position): void {
  if (!isMapping(given)) throw new ScriptError('"traits" must be a mapping.');
  const known = Object.entries(TYPE_KEYS).flatMap(([key, own]) => (given[key] ? [[own, given[key]]] : []));
  const type = checked(NPC_TYPE, { name: "_", ...Object.fromEntries(known) });
  spawn(zone, { ...type, id: checked(field.integer("npc_id", { min: 0 }).optional(0), given.npc_id) }, position);
}

function removeCorpses({ corpses }: EntityList, fits: (corpse: Corpse) => boolean): number {
  const removed = [...corpses.values()].filter(fits);
  for (const corpse of removed) corpse.leave();
  return removed.length;
}

function removeNpc(self: EntityList, id: number): boolean {
  const found = self.mobs.get(id)?.asNpc;
  if (found) depop(found);
  return found !== undefined;
}

function removeObject({ zone }: EntityList, id: number): boolean {
  const found = zone.ground.objects.get(id);
  found?.remove();
  return found !== undefined;
}

function removeDoors({ zone }: EntityList, id?: number): boolean {
  const found = [...zone.doors.values()].filter((each) => id === undefined || each.id === id);
  for (const each of found) each.leave();
  return found.length > 0;
}

export const POPULATION: readonly LazyTable[] = [
  coded(entity, ({ model }) => [
    model("IsEncounter flag - Whether it is an encounter.", (self) => self.apiClass === encounter),
    ["Aura", "Beacon", "Trap"].map((kind) =>
      model(`Is${kind} flag - False: the game's ${kind.toLowerCase()}s are no entities of the host's.`, () => false),
    ),
  ]),
  coded(mob, ({ act, know, model }) => [
    model("RunTo(x y z) - As `SetRunning(true)` and then `WalkTo`.", (self, ...place: number[]) => {
      invoke(self, "SetRunning", true);
      invoke(self, "WalkTo", ...place);
    }),
    act("StopNavigation - Ends its walk.", (self) => self.asNpc?.route?.cancel()),
    model(
      "SendToFixZ(x y z) - As `SendTo`. The game may then put it on the ground.",
      (self, ...place: number[]) => void invoke(self, "SendTo", ...place),
    ),
    know("IsRoamer flag - Whether it wanders. Known without asking for an NPC that has a grid.", ({ asNpc }) =>
      asNpc && invoke(asNpc, "GetGrid") !== 0 ? true : undefined,
    ),
  ]),
  table(
    mob,
    `WalkTo(x y z) - Has the game walk a player to a place.
    NavigateTo(x y z) - Has the game lead a player to a place.
    SetFollowID(entity_id) - Has the game make a player follow an entity.
    SetCurrentWP(waypoint) - Sets the waypoint that the game has a player at.
    GetFollowID integer - The entity that a player follows, or 0.
    GetWaypointID integer - The waypoint that the game has a player at.
    GetWaypointX number - The x of that waypoint.
    GetWaypointY number - The y of that waypoint.
    GetWaypointZ number - The height of that waypoint.
    GetWaypointH number - The heading of that waypoint.
    GetWaypointPause number - How long it waits at its present waypoint.
    SetDeltas(x y z h) - Sets the speeds with which game clients see it move and turn.`,
  ),
  settings(
    npc,
    `GetFollowDistance SetFollowDistance(squared_distance) - how closely it follows
    GetFollowCanRun SetFollowCanRun(can_run:flag) - whether it may run to keep up with whom it follows`,
  ),
  coded(npc, ({ act, model }) => [
    model("GetSpawn Spawn - Its spawn point.", (self) => self.spawnPoint ?? null),
    act("SetSp2(spawn_group_id) - Sets the spawn group that it counts as coming from.", (self, id: number) =>
      setKnown(self, "GetSp2", id),
    ),
  ]),
  table(
    npc,
    `IsGuarding flag - Whether it has a spot to guard.
    NextGuardPosition - Has the game send it back to its guard spot.
    CalculateNewWaypoint - Has the game choose its next waypoint.
    SetSaveWaypoint(waypoint) - Sets the waypoint that it goes back to after a detour.
    DisplayWaypointInfo(to:Client) - Lists its waypoints to a player.`,
  ),
  coded(spawnPoint, ({ act, model }) => [
    model("GetCurrentNPCID integer - As `CurrentNPCID`.", (self) => invoke(self, "CurrentNPCID")),
    model("IsNPCPointerValid flag - Whether its NPC is there.", (self) => self.npc !== undefined),
    model("GetRespawnTimer integer - As `RespawnTimer`.", (self) => invoke(self, "RespawnTimer")),
    model("GetVariance integer - The seconds by which its respawn time varies.", ({ config }) =>
      Math.floor(config.variance / SECOND),
    ),
    model("GetSpawnCondition integer - The condition that switches it, or 0.", ({ config }) => config.condition ?? 0),
    (["RespawnTimer", "Variance"] as const).map((name) =>
      act(`Set${name}(seconds) - Sets what \`Get${name}\` gives.`, (self, seconds: number) => {
        self.config = { ...self.config, [name === "Variance" ? "variance" : "respawn"]: waitOf(seconds * SECOND) };
      }),
    ),
    act("SetTimer(milliseconds) - Fills it after this long, if it is empty.", (self, wait: number) =>
      self.fillAfter(waitOf(wait)),
    ),
    act(
      "Reset - Forgets its NPC, which stays, and starts its respawn time.",
      (self) => self.npc && self.vacate(self.npc, true),
    ),
    act("Depop - Forgets its NPC, which stays, and waits for no other.", (self) => {
      self.npc = undefined;
      self.zone.world.scheduler.cancel(self.timer);
    }),
    act("SetNPCPointer(npc:NPC) - Makes an NPC its own.", (self, own: Npc) => {
      own.spawnPoint?.vacate(own, false);
      self.zone.world.scheduler.cancel(self.timer);
      self.npc = own;
      own.spawnPoint = self;
    }),
  ]),
  table(
    spawnPoint,
    `GetSpawnGroupID/SpawnGroupID integer - The group of NPC types that the game draws from for it.
    GetKillCount integer - How often its NPC has been killed.
    SetCurrentNPCID(npc_id) - Sets the NPC type that the game counts as spawned there.
    LoadGrid - Has the game put its NPC on its grid again.`,
  ),
  coded(entityList, ({ act, model }) => [
    ID_FORMS.flatMap((ids) => [
      model(`GetNPCsByIDs${ids} NPC[] - The NPCs of these types.`, (self, all: number[]) =>
        npcsOfTypes(self, all, true),
      ),
      model(`GetNPCsByExcludedIDs${ids} NPC[] - The NPCs of all other types.`, (self, all: number[]) =>
        npcsOfTypes(self, all, false),
      ),
    ]),
    model(
      'GetCorpseByName(name) Corpse - The corpse of this name, such as "Aria\'s corpse".',
      (self, name: string) => [...self.corpses.values()].find((each) => each.name === name) ?? null,
    ),
    model("GetObjectByDBID(id) GroundObject - The object with this id in zone.yaml.", ({ zone }, id: number) => {
      const found = zone.ground.described.get(id);
      return found && found.leftAt === undefined ? found : null;
    }),
    act("DeleteNPCCorpses integer - Removes the corpses of NPCs, and counts them.", (self) =>
      removeCorpses(self, (each) => each.characterId === 0),
    ),
    act("DeletePlayerCorpses integer - Removes the corpses of players, and counts them.", (self) =>
      removeCorpses(self, (each) => each.characterId !== 0),
    ),
    act("RemoveAllCorpses - Removes every corpse.", (self) => void removeCorpses(self, () => true)),
    act(
      "RemoveCorpse(entity_id) flag - Removes a corpse, and returns whether it was there.",
      (self, id: number) => removeCorpses(self, (each) => each.id === id) > 0,
    ),
    model("RemoveNPC/RemoveMob(entity_id) flag - Depops an NPC, and returns whether it was there.", removeNpc),
    model("RemoveAllNPCs/RemoveAllMobs - Depops every NPC.", (self) => {
      for (const each of [...self.npcs]) depop(each);
    }),
    model("RemoveObject(entity_id) flag - Removes a ground object, and returns whether it was there.", removeObject),
    model("RemoveAllObjects - Removes every ground object.", ({ zone }) => {
      for (const each of [...zone.ground.objects.values()]) each.remove();
    }),
    act("RemoveDoor(entity_id) flag - Removes a door, and returns whether it was there.", removeDoors),
    act("RemoveAllDoors - Removes every door.", (self) => void removeDoors(self)),
    act(
      "RemoveEntity(entity_id) - Removes the NPC, corpse, door or ground object with an entity id.",
      (self, id: number) =>
        void (
          removeNpc(self, id) ||
          removeObject(self, id) ||
          removeDoors(self, id) ||
          removeCorpses(self, (each) => each.id === id)
        ),
    ),
  ]),
  table(
    entityList,
    `GetClientByAccID(account_id) Client - The player of an account, if in this zone.
    GetClientByWID(world_id) Client - The player with an id of the game's world server, if in this zone.
    GetDoorsByDBID(database_id) Door - The door with an id of the game's database.
    MakeNameUnique(name) text - A name with the number that the game would add to it.
    OpenDoorsNear(opener:Mob) - Has the game open the doors beside someone.
    Clear - Has the game empty all its lists of entities.
    ClearClientPetitionQueue - Empties the game masters' list of petitions.
    RemoveAllClients - Has the game drop every player from its lists.
    RemoveAllGroups - Has the game drop every group from its lists.
    RemoveAllTraps - Has the game remove every trap.
    RemoveClient(entity_id) flag! - Has the game drop a player from its lists.
    RemoveGroup(group_id) flag! - Has the game drop a group from its lists.
    RemoveTrap(entity_id) flag! - Has the game remove a trap.`,
  ),
  coded(quest, ({ act, model }) => [
    model("is_npc_spawned(npc_ids:integer[]) flag - As `isnpcspawned`, with a list.", ({ zone }, ids: number[]) =>
      ids.some((id) => zone.entities.byType.has(id)),
    ),
    model(
      "count_spawned_npcs(npc_ids:integer[]) integer - As `countspawnednpcs`, with a list.",
      ({ zone }, ids: number[]) => npcsOfTypes(zone.entities, ids, true).length,
    ),
    model(
      "SpawnCircle~(npc_id x y z h radius:number count) - Spawns NPCs of a type evenly round a place.",
      ({ zone }, type: number, x: number, y: number, z: number, h: number, radius: number, count: number) =>
        spawnEach(zone, type, count, (index) => {
          const angle = (2 * Math.PI * index) / count;
          return { x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle), z, h };
        }),
    ),
    model(
      "SpawnGrid~(npc_id x y z h spacing:number count) - Spawns NPCs of a type in rows, centred on a place.",
      ({ zone }, type: number, x: number, y: number, z: number, h: number, spacing: number, count: number) => {
        const columns = Math.ceil(Math.sqrt(count));
        const offset = (place: number, of: number): number => (place - (of - 1) / 2) * spacing;
        spawnEach(zone, type, count, (index) => ({
          x: x + offset(index % columns, columns),
          y: y + offset(Math.floor(index / columns), Math.ceil(count / columns)),
          z,
          h,
        }));
      },
    ),
    act(
      "create_npc(traits:data x y z h) - Spawns an NPC of no stored type. The host reads `name`, `npc_id`, `level`, `max_hp`, `race`, `class_`, `gender` and `bodytype`; the `call` effect has the rest.",
      ({ zone }, traits: Data, x: number, y: number, z: number, h: number) => createNpc(zone, traits, { x, y, z, h }),
    ),
  ]),
  table(
    quest,
    `add_spawn_point(point:data) - Has the game add a spawn point, from its \`spawn2_id\`, \`spawngroup_id\`, place and times.
    remove_spawn_point(spawn_id) - Has the game remove a spawn point.
    showgrid(grid_id) @player - Shows the event's player the waypoints of a grid.`,
  ),
];
