import { field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { mob, npc, quest, spawnPoint } from "../../core/definitions/classes.ts";
import { type ApiFunction, ask } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { zoneAddress } from "../../core/world/content-lookup.ts";
import type { Npc } from "../../core/world/npc.ts";
import { depop, spawnByType } from "../../core/world/spawning.ts";
import type { Zone } from "../../core/world/zone.ts";
import { sendMail } from "../../core/world/zone-router.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { command } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { getKnown } from "../settings.ts";
import { at, coordinates, getters, npcId, XYZH } from "./shorthand.ts";

const { boolean, integer, text } = field;
const SPAWN = [npcId, integer("grid"), integer("unused"), ...XYZH] as const;
const ownType = npcId.optional(0);
const pointId = integer("spawn_id");

function depopOne(frame: Frame, type: number, willRespawn: boolean): void {
  const ofType = frame.zone.entities.byType.get(type)?.values() ?? [];
  if (type === 0) depop(frame.requireNpc(), willRespawn);
  for (const each of type === 0 ? [] : ofType) {
    if (each.leaving) continue;
    depop(each, willRespawn);
    return;
  }
}

function depopEach(zone: Zone, npcs: Iterable<Npc>, willRespawn: boolean): void {
  for (const each of [...npcs]) if (each !== zone.controller) depop(each, willRespawn);
}

/** Players keep their pets, and each fight ends before its NPC goes. */
function depopZone(zone: Zone, willRespawn: boolean): void {
  for (const each of [...zone.entities.npcs]) {
    if (each === zone.controller || each.owner?.asPlayer) continue;
    each.hate?.wipe();
    depop(each, willRespawn);
  }
}

function repopZone(zone: Zone, isForced: boolean): void {
  const { entities, encounters, spawnPoints } = zone;
  depopZone(zone, false);
  for (const owner of [zone, ...entities.players, ...encounters.byFile.values()]) {
    for (const timer of owner.timers?.values() ?? []) timer.end();
  }
  for (const point of spawnPoints.byId.values()) if (isForced || !point.timer.isScheduled) point.repop(0);
}

/** Perl leaves the instance out, so a condition's functions have one argument more or less. */
function conditionZone({ world }: Zone, name: string, instance: number): string {
  return zoneAddress(world.lookup.spelling(name), instance);
}

const POINTS: readonly ApiFunction[] = [
  ...command(quest, "updatespawntimer", {
    doc: "Sets how many milliseconds an empty spawn point waits before it fills.",
    aliases: ["UpdateSpawnTimer"],
    lua: "update_spawn_timer",
    params: [pointId, integer("milliseconds", { min: 0 })],
    run: ({ zone }, id, delay) => zone.spawnPoints.byId.get(id)?.fillAfter(delay),
  }),
  ...[true, false].flatMap((isEnabled) =>
    command(quest, `${isEnabled ? "enable" : "disable"}_spawn2`, {
      doc: isEnabled ? "Lets a spawn point fill again." : "Empties a spawn point, and keeps it empty.",
      lua: `${isEnabled ? "enable" : "disable"}_spawn2`,
      params: [pointId],
      run: ({ zone }, id) => zone.spawnPoints.byId.get(id)?.setEnabled(isEnabled),
    }),
  ),
  quest.modelled("spawn_from_spawn2", {
    doc: "Spawns a spawn point's NPC now, even if it has one, and returns the entity id.",
    lua: "spawn_from_spawn2",
    params: [pointId],
    returns: integer(),
    run({ zone }, id) {
      const point = zone.spawnPoints.byId.get(id);
      if (!point) throw new ScriptError(`${zone.name} has no spawn point ${id}. Add it to "spawns" in its zone.yaml.`);
      return point.force().id;
    },
  }),
  ...command(quest, "spawn_condition", {
    doc: "Sets a spawn condition, which fills and empties the points that wait for it. With three arguments they are zone, condition and value, and the instance is this one.",
    lua: "spawn_condition",
    params: [text("zone"), integer("instance_id"), integer("condition_id"), integer("value").optional()],
    run({ zone }, name, second, third, fourth) {
      const [instance, id, value] = fourth === undefined ? [zone.instanceId, second, third] : [second, third, fourth];
      const address = conditionZone(zone, name, instance);
      if (address === zone.name) zone.spawnPoints.setCondition(id, value);
      else sendMail(zone, { kind: "condition", zone: address, id, value });
    },
  }),
  quest.modelled("get_spawn_condition", {
    doc: "A spawn condition's value. With two arguments they are zone and condition, and the instance is this one. Of a zone that is not running here, it is asked.",
    lua: "get_spawn_condition",
    params: [text("zone"), integer("instance_id"), integer("condition_id").optional()],
    returns: integer(),
    run(frame, name, second, third) {
      const [instance, id] = third === undefined ? [frame.zone.instanceId, second] : [second, third];
      const zone = frame.zone.world.zones.get(conditionZone(frame.zone, name, instance));
      return zone?.spawnPoints.condition(id) ?? ask(frame, "get_spawn_condition", [name, instance, id], integer());
    },
  }),
  ...command(quest, "clearspawntimers", {
    doc: "Fills every spawn point that is waiting out its respawn time.",
    lua: "clear_spawn_timers",
    run({ zone }) {
      zone.runner.charge(zone.spawnPoints.byId.size);
      for (const point of zone.spawnPoints.byId.values()) if (point.timer.isScheduled) point.fillAfter(0);
    },
  }),
  ...getters(npc, integer(), [
    [
      "GetSp2",
      "Its spawn group's id; 0 if it has none.",
      (self) => getKnown<number>(self, "GetSp2") ?? self.spawnPoint?.config.spawn_group ?? 0,
    ],
    ["GetSpawnPointID", "Its spawn point's id; 0 if it has none.", (self) => self.spawnPoint?.id ?? 0],
  ]),
  ...coordinates(npc, "GetSpawnPoint", "H", "where it appeared", (self) => self.home),
  ...coordinates(spawnPoint, "Get", "Heading", "the point", (self) => self.config),
  ...getters(spawnPoint, integer(), [
    ["GetID", "Its id.", (self) => self.id],
    ["CurrentNPCID", "The type id of its NPC; 0 while it is empty.", (self) => self.npc?.typeId ?? 0],
    [
      "RespawnTimer",
      "Its respawn time in seconds; 0 for never.",
      (self) => Math.floor((self.config.respawn ?? 0) / SECOND),
    ],
  ]),
  ...getters(spawnPoint, boolean(), [
    ["Enabled IsEnabled", "Whether it is switched on.", (self) => self.isEnabled],
    ["NPCPointerValid", "Whether its NPC is there.", (self) => self.npc !== undefined],
  ]),
  spawnPoint.modelled("Enable", { doc: "Lets it fill again.", run: (self) => self.setEnabled(true) }),
  spawnPoint.modelled("Disable", { doc: "Empties it, and keeps it empty.", run: (self) => self.setEnabled(false) }),
  spawnPoint.modelled("Repop", {
    doc: "Spawns a new NPC after a delay. One that is there stays, and is no longer its own.",
    params: [integer("milliseconds", { min: 0 }).optional(0)],
    run(self, delay) {
      self.npc = undefined;
      self.fillAfter(delay);
    },
  }),
  spawnPoint.modelled("ForceDespawn", {
    doc: "Removes its NPC unless that is in a fight, and starts its respawn time.",
    run: (self) => (self.npc && !self.npc.isEngaged ? depop(self.npc, true) : undefined),
  }),
];

export const SPAWNING: readonly ApiFunction[] = [
  ...POINTS,
  quest.modelled("spawn2", {
    doc: "Spawns an NPC and returns its entity id. Its EVENT_SPAWN runs inside this call.",
    example: 'const id = quest.spawn2(2002, 0, 0, x + 10, y, z, h);\nentity_list.GetNPCByID(id)?.Say("You called?");',
    aliases: ["spawn"],
    params: SPAWN,
    returns: integer(),
    unused: { unused: "EQEmu does not read it either" },
    run: ({ zone }, type, grid, _unused, ...place) => spawnByType(zone, type, at(...place), grid).id,
  }),
  quest.modelled("unique_spawn", {
    doc: "As `spawn2`, unless an NPC of that type is there: then it returns that one's entity id.",
    example: "quest.unique_spawn(2003, 0, 0, x + 10, y, z);",
    params: SPAWN,
    returns: integer(),
    unused: { unused: "EQEmu does not read it either" },
    run: ({ zone }, type, grid, _unused, ...place) =>
      (zone.entities.firstOfType(type) ?? spawnByType(zone, type, at(...place), grid)).id,
  }),
  quest.modelled("respawn", {
    doc: "Replaces this NPC with one of a type, in the same place.",
    lua: "respawn",
    params: [npcId, integer("grid").optional(0)],
    needs: "npc",
    run(frame, type, grid) {
      const old = frame.requireNpc();
      depop(old);
      spawnByType(frame.zone, type, old.position, grid);
    },
  }),
  quest.modelled("depop", {
    doc: "Removes this NPC once the handler has ended; with a type id, removes one NPC of that type now. It does not respawn.",
    example: "quest.depop(2002); // One NPC of that type.\nquest.depop(); // This NPC, when the handler ends.",
    lua: "depop",
    params: [ownType],
    run: (frame, type) => depopOne(frame, type, false),
  }),
  quest.modelled("depop_withtimer", {
    doc: "As `depop`, and its spawn point's respawn time starts.",
    example: 'quest.say("I must be going.");\nquest.depop_withtimer();',
    lua: "depop_with_timer",
    params: [ownType],
    run: (frame, type) => depopOne(frame, type, true),
  }),
  quest.modelled("depopall", {
    doc: "Removes every NPC of a type, and starts their respawn times. Without a type it removes nobody, and gives a notice.",
    example: "quest.depopall(2002);",
    lua: "depop_all",
    params: [ownType],
    run({ zone, script }, type) {
      if (type === 0) zone.note("notice", "depopall removed nobody: give it an NPC type's id.", script.file);
      else depopEach(zone, zone.entities.byType.get(type) ?? [], true);
    },
  }),
  quest.modelled("depopzone", {
    doc: "Removes every NPC but the zone controller and players' pets.",
    lua: "depop_zone",
    params: [boolean("start_respawn_timers").optional(false)],
    run: ({ zone }, willRespawn) => depopZone(zone, willRespawn),
  }),
  ...command(quest, "repopzone", {
    doc: "As `depopzone`, then stops the named timers of the zone, its players and its encounters, and fills the spawn points again. One that is waiting out a respawn time goes on waiting, unless `force` is set.",
    lua: "repop_zone",
    params: [boolean("force").optional()],
    run: ({ zone }, force = false) => repopZone(zone, force),
  }),
  mob.modelled("Depop", {
    doc: "Removes this NPC or corpse.",
    params: [boolean("start_respawn_timer").optional(false)],
    run(self, willRespawn) {
      if (self.asPlayer) throw new ScriptError(`${self.name} is a player, and cannot be removed.`);
      if (self.asNpc) depop(self.asNpc, willRespawn);
      else self.leave();
    },
  }),
];

addExamples(SPAWNING, {
  "NPC.GetSpawnPointX": "npc.MoveTo(npc.GetSpawnPointX(), npc.GetSpawnPointY(), npc.GetSpawnPointZ());",
  "NPC.GetSpawnPointY": 'if (Math.abs(y - npc.GetSpawnPointY()) < 100) quest.say("I never stray far.");',
  "NPC.GetSpawnPointZ": "npc.GMMove(x, y, npc.GetSpawnPointZ());",
});
