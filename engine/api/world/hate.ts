import { field } from "../../base/fields/index.ts";
import { client, entityList, hateEntry, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { forgetEverywhere, type HateEntry, hateListOf } from "../../core/world/combat/hate.ts";
import type { Mob } from "../../core/world/mob.ts";
import { command } from "../commands.ts";
import { getters, npcId } from "./shorthand.ts";

const { boolean, integer, list, text } = field;
/** Scripts pass on what `GetHateTop` and the like gave them, which may be nobody. */
const enemy = mob.field("enemy").orNull();

function entriesOf(self: Mob): HateEntry[] {
  const entries = [...(self.asNpc?.hate?.entries.values() ?? [])];
  self.zone.runner.charge(entries.length);
  return entries;
}

function entryFor(self: Mob, other: Mob | null): HateEntry | undefined {
  return other ? self.asNpc?.hate?.entries.get(other) : undefined;
}

function addHate(self: Mob, other: Mob | null | undefined, hate: number, harm: number = 0): void {
  if (self.asNpc && other) hateListOf(self.asNpc).add(other, hate, harm);
}

function setHate(self: Mob, other: Mob | null, hate: number, harm: number | undefined): void {
  const entry = entryFor(self, other);
  if (!entry) return;
  entry.hate = hate;
  entry.damage = harm || entry.damage;
  self.asNpc?.hate?.settle();
}

function anyOf(self: Mob, entries: readonly HateEntry[]): Mob | null {
  return entries.length === 0 ? null : self.zone.random.pick(entries)!.enemy;
}

function playersHated(self: Mob): HateEntry[] {
  return entriesOf(self).filter((entry) => entry.enemy.asPlayer);
}

export const HATE: readonly ApiFunction[] = [
  ...command(mob, "AddToHateList", {
    doc: "Makes an NPC hate someone, or hate them more. Its first enemy starts its fight.",
    params: [
      enemy,
      integer("hate").optional(),
      integer("damage").optional(),
      boolean("yell_for_help").optional(),
      boolean("frenzy").optional(),
      boolean("is_tic").optional(),
    ],
    run: (self, other, hate = 0, harm = 0, _yells, isFrenzied = false) => {
      addHate(self, other, hate, harm);
      const entry = entryFor(self, other);
      if (entry) entry.isFrenzied = isFrenzied;
    },
  }),
  ...command(mob, "Attack", {
    doc: "Makes an NPC fight someone.",
    params: [enemy],
    run: (self, other) => addHate(self, other, 1),
  }),
  ...command(mob, "SetHate", {
    doc: "Sets how much an NPC hates one who is on its list.",
    params: [enemy, integer("hate").optional(0), integer("damage").optional()],
    run: setHate,
  }),
  ...command(mob, "WipeHateList", {
    doc: "Makes an NPC forget all its enemies, which ends its fight.",
    run: (self) => self.asNpc?.hate?.wipe(),
  }),
  ...command(mob, "RemoveFromHateList", {
    doc: "Makes an NPC forget one enemy.",
    params: [mob.field("enemy")],
    run: (self, other) => self.asNpc?.hate?.remove(other),
  }),
  ...command(mob, "CopyHateList", {
    doc: "Makes another NPC hate all that this one does.",
    params: [mob.field("to")],
    run(self, to) {
      for (const entry of entriesOf(self)) addHate(to, entry.enemy, entry.hate, entry.damage);
    },
  }),
  ...command(entityList, "RemoveFromHateLists", {
    doc: "Makes every NPC forget someone, or hate them by only 1.",
    params: [mob.field("enemy"), boolean("set_to_one").optional()],
    run(_self, other, isKept) {
      if (!isKept) forgetEverywhere(other);
      for (const hater of isKept ? [...(other.hatedBy ?? [])] : []) setHate(hater, other, 1, undefined);
    },
  }),
  ...command(mob, "SetTarget", {
    doc: "Changes its target. An NPC in a fight goes back to whom it hates most.",
    params: [enemy],
    run: (self, other) => self.setTarget(other ?? undefined),
  }),
  ...command(quest, "attack", {
    doc: "Makes this NPC fight the player of this name, if they are in the zone.",
    lua: "attack",
    params: [text("name")],
    needs: "npc",
    run: (frame, name) => addHate(frame.requireNpc(), frame.zone.entities.findPlayer(name), 1),
  }),
  ...command(quest, "attacknpc", {
    doc: "Makes this NPC fight the one with this entity id.",
    lua: "attack_npc",
    params: [integer("entity_id")],
    needs: "npc",
    run: (frame, id) => addHate(frame.requireNpc(), frame.zone.entities.mobs.get(id), 1),
  }),
  ...command(quest, "attacknpctype", {
    doc: "Makes this NPC fight the oldest one of a type.",
    lua: "attack_npc_type",
    params: [npcId],
    needs: "npc",
    run: (frame, type) => addHate(frame.requireNpc(), frame.zone.entities.firstOfType(type), 1),
  }),
  ...getters(mob, mob.field().orNull(), [
    ["GetTarget", "Its target.", (self) => self.target ?? null],
    ["GetHateTop", "Whom it hates most.", (self) => self.asNpc?.hate?.top() ?? null],
    ["GetHateDamageTop", "Who has hurt it most.", (self) => self.asNpc?.hate?.top("damage") ?? null],
    ["GetHateRandom", "Anyone on its hate list.", (self) => anyOf(self, entriesOf(self))],
  ]),
  ...getters(mob, client.field().orNull(), [
    [
      "GetHateTopClient",
      "The player whom it hates most.",
      (self) => self.asNpc?.hate?.top("hate", (each) => each.asPlayer !== undefined)?.asPlayer ?? null,
    ],
    [
      "GetHateRandomClient",
      "Any player on its hate list.",
      (self) => anyOf(self, playersHated(self))?.asPlayer ?? null,
    ],
  ]),
  ...getters(mob, list("", hateEntry.field()), [
    ["GetHateList", "Its enemies, in the order in which they came.", entriesOf],
    ["GetHateListClients", "The players among its enemies.", playersHated],
  ]),
  ...getters(mob, integer(), [
    ["GetHateListCount CountHateList", "How many enemies it has.", (self) => self.asNpc?.hate?.entries.size ?? 0],
  ]),
  ...getters(mob, boolean(), [
    ["IsEngaged", "Whether it is an NPC with an enemy.", (self) => self.asNpc?.isEngaged === true],
  ]),
  ...getters(client, boolean(), [["GetFeigned", "Whether they are playing dead.", (self) => self.isFeigning]]),
  ...getters(client, integer(), [["GetAggroCount", "How many NPCs hate them.", (self) => self.hatedBy?.size ?? 0]]),
  mob.modelled("CheckAggro", {
    doc: "Whether someone is on its hate list.",
    aliases: ["IsOnHatelist"],
    params: [enemy],
    returns: boolean(),
    run: (self, other) => entryFor(self, other) !== undefined,
  }),
  mob.modelled("GetHateAmount", {
    doc: "How much it hates someone.",
    params: [enemy],
    returns: integer(),
    run: (self, other) => entryFor(self, other)?.hate ?? 0,
  }),
  mob.modelled("GetDamageAmount", {
    doc: "How much someone has hurt it.",
    params: [enemy],
    returns: integer(),
    run: (self, other) => entryFor(self, other)?.damage ?? 0,
  }),
  ...getters(hateEntry, mob.field(), [["GetEnt", "The enemy.", (self) => self.enemy]]),
  ...getters(hateEntry, integer(), [
    ["GetHate", "How much they are hated.", (self) => self.hate],
    ["GetDamage", "The damage that they have done.", (self) => self.damage],
  ]),
  ...getters(hateEntry, boolean(), [
    ["GetFrenzy", "Whether they have sent the NPC into a frenzy.", (self) => self.isFrenzied],
  ]),
];
