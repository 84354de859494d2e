// Random lines against handlers that meddle at random, in the middle of every sequence that the world runs.

import fc from "fast-check";
import { expect, test } from "vitest";
import { EVENTS } from "../../../engine/core/events/index.ts";
import { HOST_FAULT } from "../../../engine/core/runtime/host-calls.ts";
import { testWorld } from "../../support/world.ts";

const MEDDLING = `
  const pick = (all) => all[Math.floor(Math.random() * all.length)];
  const [mob, npc, player] = ["GetMobList", "GetNPCList", "GetClientList"].map((list) => () => pick($entity_list[list]()));
  const near = () => pick([0, 10, 20]);
  const deeds = [
    () => npc().Depop(true), () => quest.depop(), () => $self.Kill(), () => mob().Kill(), () => mob().Damage(mob(), 60),
    () => mob().Heal(), () => npc().AddToHateList(mob(), 5), () => $self.WipeHateList(), () => $npc.AddToHateList($other, 1),
    () => quest.spawn2(pick([1, 2]), pick([0, 1]), 0, near(), 0, 0), () => quest.repopzone(), () => quest.setnexthpevent(80),
    () => mob().GMMove(near(), 0, 0), () => npc().MoveTo(near(), 0, 0), () => quest.pause(pick([0, 1])), () => quest.resume(),
    () => quest.start(1), () => quest.stop(), () => quest.set_proximity_range(5, 5, 5, true), () => quest.clear_proximity(),
    () => player().MoveZone(pick(["harbor", "isle"])), () => quest.zone("isle"), () => quest.handin({ 7: 1 }),
    () => player().SummonItem(7), () => player().NukeItem(7), () => quest.assigntask(1), () => quest.failtask(1),
    () => quest.exp(900), () => quest.settimer("a", 2), () => quest.load_encounter("siege"), () => quest.unload_encounter("siege"),
    () => pick($entity_list.GetCorpseList()).Delete(), () => pick($entity_list.GetObjectList()).Depop(), () => quest.addloot(7),
    () => quest.spawn_condition($zonesn, 1, pick([0, 1])),
  ];
  export function meddle() {
    if (Math.random() < 0.25) pick(deeds)();
    return Number(Math.random() < 0.1);
  }`;
const IMPORT = 'import { meddle } from "scripts/meddling";';
const HANDLERS = `${IMPORT} ${EVENTS.map(({ name }) => `export function ${name}() { return meddle(); }`).join("\n")}`;
const ZONE = `
spawns: [{ npc_id: 1, respawn: 2s, grid: 1 }, { npc_id: 2, respawn: 1s, condition: 1, x: 10 }]
conditions: { 1: 1 }
grids: { 1: { type: patrol, waypoints: [{ x: 0 }, { x: 20, pause: 1s }] } }
areas: { 1: { min_x: 5, max_x: 15, min_y: 0, max_y: 0 } }
doors: { 1: { to: { zone: isle } } }
objects: { 1: { item: 7, respawn: 1s } }`;
const FILES = {
  "world.yaml": `
corpse_decay: 5s
limits: { cascade: 300, strikes: 1000000 }
npc_types: { 1: { name: Guard, exp: 500, loot: [{ item: 7 }] }, 2: { name: Rat } }
tasks: { 1: { time_limit: 5s, activities: [{ kill: 1 }, { loot: 7 }] } }`,
  "scripts/meddling.js": MEDDLING,
  ...Object.fromEntries(
    ["global_npc", "global_player", "global_zone", "items/default"].map((name) => [`global/${name}.js`, HANDLERS]),
  ),
  "global/encounters/siege.js": `${IMPORT} for (const event of ["EVENT_DEATH", "EVENT_COMBAT"]) quest.register_npc_event(event, -1, meddle);`,
  "zones/harbor/zone.yaml": ZONE,
  "zones/isle/zone.yaml": ZONE,
};

const player = fc.constantFrom("Aria", "Bram");
const npc = fc.constantFrom("Guard", "Rat");
const line = (events, fields) =>
  fc.record({ event: fc.constantFrom(...events.split(" ")), ...fields }, { noNullPrototype: true });
const lines = fc.oneof(
  line("join join join leave feign", { player }),
  line("kill aggro calm loot", { player, npc }),
  line("damage heal", { player, npc, amount: fc.constantFrom(30, 60) }),
  line("kill", { player, by: npc }),
  line("spawn", { npc, owner: player }),
  line("say", { player, npc, text: fc.constant("Hail") }),
  line("trade", { player, npc, items: fc.constant({ 7: 2 }) }),
  line("move", { player, x: fc.constantFrom(0, 10, 20) }),
  line("travel", { player, to: fc.constantFrom("harbor", "isle") }),
  line("use drop destroy pickup unequip", { player, item: fc.constant(7) }),
  line("equip", { player, item: fc.constant(7), slot: fc.constant("head") }),
  line("augment", { player, item: fc.constant(7), augment: fc.constant(8) }),
  line("door", { player, door: fc.constant(1) }),
  line("group", { players: fc.array(player, { minLength: 1, maxLength: 2 }) }),
);

function contradictionsIn(zone, effects) {
  const { npcs, players, mobs } = zone.entities;
  const count = (...kinds) => effects.filter((each) => each.zone === zone.name && kinds.includes(each.effect)).length;
  const rules = {
    "each spawn ends in one death or depop at most": count("spawn") - count("death", "depop") === npcs.size,
    "all who are listed are alive": [...mobs.values()].every((mob) => mob.isAlive && !mob.leaving),
    "only those present are hated": [...npcs].every((each) =>
      [...(each.hate?.entries.keys() ?? [])].every((enemy) => mobs.has(enemy.id) && enemy.hatedBy.has(each)),
    ),
    "only those present hate": [...mobs.values()].every((mob) =>
      [...(mob.hatedBy ?? [])].every((hater) => npcs.has(hater)),
    ),
    "combat is having an enemy": [...npcs].every((each) => each.isInCombat === each.isEngaged),
    "nobody walks while fighting": [...npcs].every((each) => !(each.isEngaged && each.route?.isMoving)),
    "positions are numbers": [...mobs.values()].every(({ position }) => Number.isFinite(position.x)),
    "a spawn point's NPC is present": [...zone.spawnPoints.byId.values()].every(
      (point) => !point.npc || npcs.has(point.npc),
    ),
    "each stack has its slot": [...players].every(
      ({ character, inventory }) =>
        Object.keys(character.items).length === inventory.slots.size &&
        [...inventory.slots].every(([slot, id]) => character.items[id].slot === slot),
    ),
    "nothing is due for one who has left": zone.world.scheduler.pending.every(
      (task) =>
        (task.owner ?? task.player ?? (task.isMoving === undefined ? undefined : task.npc))?.leftAt === undefined,
    ),
  };
  return Object.keys(rules).filter((rule) => !rules[rule]);
}

test("whatever handlers do in the middle of a sequence, the world stays consistent", () => {
  const kinds = new Set();
  const holds = (seed, log) => {
    const world = testWorld(FILES, { seed });
    for (const name of ["Aria", "Bram"]) world.join(name);
    for (const [index, each] of log.entries()) {
      try {
        world.play({ t: index * 300, ...each });
      } catch (error) {
        if (error.name !== "InputError") throw error;
        world.advance(0);
      }
      for (const zone of world.engine.world.zones.values()) expect(contradictionsIn(zone, world.effects)).toEqual([]);
    }
    expect(world.errors().filter(({ text }) => text.includes(HOST_FAULT))).toEqual([]);
    for (const { effect } of world.effects) kinds.add(effect);
    world.engine.close();
  };
  fc.assert(fc.property(fc.nat(), fc.array(lines, { minLength: 100, maxLength: 100 }), holds), {
    seed: 1,
    numRuns: 25,
    endOnFailure: true,
  });
  expect([...kinds]).toEqual(
    expect.arrayContaining(["death", "depop", "slain", "travel", "take", "level", "task", "object"]),
  );
});
