import { field } from "../../base/fields/index.ts";
import { client, entityList, hateEntry, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { forgetEverywhere, type HateEntry, hateListOf } from "../../core/world/combat/hate.ts";
import type { Mob } from "../../core/world/mob.ts";
import { distance } from "../../core/world/position.ts";
import { recall } from "../body/traits.ts";
import { command, parameters } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { getters, npcId } from "./shorthand.ts";

const { boolean, integer, list, text } = field;
/** Scripts pass on what `GetHateTop` and the like gave them, which may be nobody. */
const enemy = mob.field("enemy").orNull();

/** The `SpecialAbility` that keeps hate from forming. */
const IMMUNITY = { toAll: 24, fromAll: 25, toPlayers: 49, toNpcs: 50, toBots: 56 } as const;

function isImmune(self: Mob, other: Mob): boolean {
  const has = (holder: Mob, ability: number): boolean => Boolean(recall(holder, `Ability ${ability}`));
  const toNpc = other.asNpc?.type.role === "bot" ? IMMUNITY.toBots : IMMUNITY.toNpcs;
  const toKind = other.asPlayer ? IMMUNITY.toPlayers : toNpc;
  return has(self, IMMUNITY.toAll) || has(self, toKind) || has(other, IMMUNITY.fromAll);
}

function entriesOf(self: Mob): HateEntry[] {
  const entries = [...(self.asNpc?.hate?.entries.values() ?? [])];
  self.zone.runner.charge(entries.length);
  return entries;
}

function entryFor(self: Mob, other: Mob | null): HateEntry | undefined {
  return other ? self.asNpc?.hate?.entries.get(other) : undefined;
}

/** An enemy's owner is hated too, and its own pet joins in. */
function addHate(self: Mob, other: Mob | null | undefined, hate: number, harm: number = 0): void {
  if (!self.asNpc || !other || isImmune(self, other)) return;
  hateListOf(self.asNpc).add(other, harm < 0 ? 1 : hate, Math.max(0, Math.min(harm, self.hp)));
  if (!entryFor(self, other)) return;
  const master = other.asNpc?.owner;
  if (master && !master.asPlayer?.isFeigning && !isImmune(self, master)) hateListOf(self.asNpc).add(master, 0, 0);
  if (self.pet && !isImmune(self.pet, other)) hateListOf(self.pet).add(other, 0, 0);
}

/** A raid or group counts as one. Of equals, the latest. */
function topDamager(self: Mob): Mob | null {
  const sideOf = (each: Mob): unknown => (each.asPlayer?.character.raid ?? each.asPlayer?.character.group)?.id ?? each;
  const entries = entriesOf(self);
  const totals = new Map<unknown, number>();
  for (const entry of entries) totals.set(sideOf(entry.enemy), (totals.get(sideOf(entry.enemy)) ?? 0) + entry.damage);
  const most = Math.max(...totals.values());
  return entries.findLast((entry) => totals.get(sideOf(entry.enemy)) === most)?.enemy ?? null;
}

function setHate(self: Mob, other: Mob | null, hate: number, harm: number | undefined): void {
  const entry = entryFor(self, other);
  if (!entry) return;
  if (hate > 0) entry.hate = hate;
  if (harm !== undefined && harm > 0) entry.damage = harm;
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
    doc: "Makes an NPC hate someone, or hate them more. Its first enemy starts its fight. With `is_tic`, only one who is on its list already.",
    example: "npc.AddToHateList(client, 100);",
    params: [
      enemy,
      integer("hate").optional(),
      integer("damage").optional(),
      boolean("yell_for_help").optional(),
      boolean("frenzy").optional(),
      boolean("is_tic").optional(),
    ],
    run: (self, other, hate = 0, harm = 0, _yells, isFrenzied = false, isTic = false) => {
      if (isTic && !entryFor(self, other)) return;
      addHate(self, other, hate, harm);
      const entry = entryFor(self, other);
      if (entry) entry.isFrenzied = isFrenzied;
    },
  }),
  ...command(mob, "Attack", {
    doc: "Makes an NPC fight someone. The blow itself is the game's.",
    params: [enemy, ...parameters("| hand is_riposte:flag is_strikethrough:flag is_from_spell:flag options:data")],
    run: (self, other) => addHate(self, other, 1),
  }),
  ...command(mob, "SetHate", {
    doc: "Sets how much an NPC hates one who is on its list. A value of 0 or less changes nothing.",
    params: [enemy, integer("hate").optional(0), integer("damage").optional()],
    run: setHate,
  }),
  ...command(mob, "WipeHateList", {
    doc: "Makes an NPC forget all its enemies, which ends its fight.",
    example: 'quest.say("Enough. I yield.");\nnpc.WipeHateList();',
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
    ["GetHateRandom", "Anyone on its hate list.", (self) => anyOf(self, entriesOf(self))],
  ]),
  ...getters(mob, client.field().orNull(), [
    [
      "GetHateTopClient",
      "The player whom it hates most.",
      (self) => self.asNpc?.hate?.top((each) => each.asPlayer !== undefined)?.asPlayer ?? null,
    ],
    [
      "GetHateRandomClient",
      "Any player on its hate list.",
      (self) => anyOf(self, playersHated(self))?.asPlayer ?? null,
    ],
  ]),
  ...getters(mob, list("", hateEntry.field()), [
    ["GetHateList", "Its enemies, in the order in which they came.", entriesOf],
  ]),
  mob.modelled("GetHateListClients", {
    doc: "The players among its enemies; with a `distance` above 0, those who are that near.",
    params: [field.number("distance").optional(0)],
    returns: list("", hateEntry.field()),
    run: (self, range) =>
      playersHated(self).filter((entry) => range <= 0 || distance(entry.enemy.position, self.position) <= range),
  }),
  mob.modelled("GetHateDamageTop", {
    doc: "Who has hurt it most, or the latest enemy from the group or raid that has.",
    params: [mob.field("victim").orNull().optional()],
    unused: { victim: "it is the mob itself, which EQEmu wants to be told again" },
    returns: mob.field().orNull(),
    run: topDamager,
  }),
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
    doc: "How much it hates someone, or with `damage` how much they have hurt it.",
    params: [enemy, boolean("damage").optional(false)],
    returns: integer(),
    run: (self, other, isDamage) => entryFor(self, other)?.[isDamage ? "damage" : "hate"] ?? 0,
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

addExamples(HATE, {
  "Mob.GetHateRandom": 'npc.GetHateRandom()?.Message(MT.Red, "The guard turns on you!");',
  "Mob.GetHateTop": 'npc.GetHateTop()?.Message(MT.Red, "The guard has eyes only for you.");',
  "Mob.GetTarget": "npc.GetTarget()?.Stun(2000);",
  "Mob.IsEngaged": "if (!npc.IsEngaged()) npc.Heal();",
  "Mob.GetHateListCount": "quest.say(`I have ${npc.GetHateListCount()} enemies.`);",
});
