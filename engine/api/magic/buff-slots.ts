// Buffs by slot, as objects, and on whole parties.

import { field } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { bot, buff, client, mob } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { type Buff, buffsOf, doubtsOf, fadeBuffs, putBuff, TIC } from "../../core/world/magic/buffs.ts";
import type { Mob } from "../../core/world/mob.ts";
import { GROUP_SIZE, type PartyKind, partyOf } from "../../core/world/players/parties.ts";
import { BuffRecord } from "../../core/world/records.ts";
import { coded, type Makers, table } from "../rows.ts";

const MOST_TICS = 1e9;
const EVERY_SPELL = -1;
const KNOWN = "Asked only while it may have a spell that world.yaml does not describe.";

/** Undefined while the host cannot vouch for the list. */
function spellsOn(self: Mob): number[] | undefined {
  return doubtsOf(self).length === 0 ? buffsOf(self).map(({ spell }) => spell) : undefined;
}

function spellInSlot(self: Mob, slot: number): number | undefined {
  const spells = spellsOn(self);
  return spells && (spells[slot] ?? 0);
}

function buffOf({ bearer, spellId }: BuffRecord): Buff | undefined {
  return buffsOf(bearer).find(({ spell }) => spell === spellId);
}

function setDuration(self: Mob, id: number, tics: number = 0, level: number = 0): void {
  const { store, lookup } = self.zone.world;
  for (const held of buffsOf(self).filter(({ spell }) => id === EVERY_SPELL || spell === id)) {
    const length = tics
      ? (tics < 0 ? MOST_TICS : Math.min(tics, MOST_TICS)) * TIC
      : lookup.spells.get(held.spell)?.duration;
    if (length) putBuff(self, { ...held, ends: store.clock + length, level: level > 0 ? level : held.level });
  }
}

interface Reach {
  readonly pets?: boolean | undefined;
  readonly ownGroup?: boolean | undefined;
  readonly bots?: boolean | undefined;
}

/** A bot counts as a member of its owner's party. */
function reached(self: Mob, kind: PartyKind | undefined, { pets, ownGroup, bots }: Reach): Mob[] {
  const player = self.asPlayer ?? self.asNpc?.owner?.asPlayer;
  const party = player && kind && partyOf(player, kind);
  const groupOf = ({ name }: Mob): number => Math.floor(party!.membership.members.indexOf(name) / GROUP_SIZE);
  const members = party?.present.filter((each) => !ownGroup || groupOf(each) === groupOf(player!)) ?? [];
  const all = new Set<Mob>([self, ...members]);
  self.zone.runner.charge(bots ? self.zone.entities.npcs.size : 0);
  for (const each of bots ? self.zone.entities.npcs : [])
    if (each.type.role === "bot" && all.has(each.owner!)) all.add(each);
  return [...all].flatMap((each) => (pets && each.pet ? [each, each.pet] : [each]));
}

/** A name's ending, the party, and who that is. */
const PARTIES: readonly (readonly [string, PartyKind | undefined, string])[] = [
  ["", undefined, "them"],
  ["Group", "group", "their group in this zone"],
  ["Raid", "raid", "their raid in this zone, by default only their own group of it"],
];

function onParties<Self extends Mob>({ model }: Makers<Self>, lastParameter: string): ApiFunction[] {
  return PARTIES.flatMap(([ending, kind, who]) =>
    [
      ["ApplySpell", "ApplySpellBuff"],
      ["SetSpellDuration", "SetBuffDuration"],
    ].map(([name, each]) => {
      const params = `spell_id | tics level pets:flag ${kind === "raid" ? "own_group:flag" : ""} ${lastParameter}`;
      return model(
        `${name}${ending}(${params}) - Calls \`${each}\` on ${who}.`,
        (self, id: number, tics?: number, level?: number, ...flags: boolean[]) => {
          const [pets, ownGroup = true, bots] = kind === "raid" ? flags : [flags[0], false, flags[1]];
          for (const target of reached(self, kind, { pets, ownGroup, bots })) {
            if (target.isAlive) invoke(target, each!, id, tics, level);
          }
        },
      );
    }),
  );
}

export const BUFF_SLOTS: readonly LazyTable[] = [
  coded(mob, ({ act, know }) => [
    know(`GetBuffSpellIDs integer[] - The spells that are on it. ${KNOWN}`, spellsOn),
    know(
      `FindBuffBySlot/GetSpellIDFromSlot(slot) integer - The spell in one of its slots for buffs, or 0. ${KNOWN}`,
      spellInSlot,
    ),
    mob.modelled("GetBuffs", {
      doc: "The spells of `GetBuffSpellIDs`, as objects.",
      returns: field.list("", buff.field()),
      run: (self) => invoke<number[]>(self, "GetBuffSpellIDs").map((id) => new BuffRecord(self, id)),
    }),
    act("BuffFadeBySlot(slot | recalculate:flag) - Takes off the buff in a slot.", (self, slot: number) => {
      const id = buffsOf(self)[slot]?.spell;
      fadeBuffs(self, ({ spell }) => spell === id);
    }),
    act("BuffFadeDetrimentalByCaster(caster) - Takes off the harmful buffs that someone cast.", (self, from: Mob) =>
      fadeBuffs(
        self,
        ({ spell, caster }) => caster === from.id && self.zone.world.lookup.spells.get(spell)?.beneficial === false,
      ),
    ),
    act(
      "SetBuffDuration(spell_id | tics level) - Makes a buff that it has last for `tics` more, or else the spell's own time. Spell -1 is every buff, and negative `tics` are for good.",
      setDuration,
    ),
  ]),
  table(
    mob,
    `BuffFadeSongs - Has the game take off the bards' songs.
    BuffFadeNonPersistDeath - Has the game take off the buffs that death would.
    GetBuffSlotFromType(effect) integer - The slot of its first buff with an effect, or -1.
    GetBuffStatValueBySlot(slot stat:text) integer - A field of the buff in a slot, such as "ticsremaining".
    GetBuffStatValueBySpell(spell_id stat:text) integer - A field of the buff of a spell.
    DivineAura flag - Whether a spell makes it invulnerable.
    IsAmnesiad flag - Whether a spell keeps it from using disciplines.
    IsBlind flag - Whether a spell has blinded it.`,
  ),
  coded(client, (makers) => onParties(makers, "bots:flag")),
  coded(bot, (makers) => onParties(makers, "")),
  coded(buff, ({ know, model }) => [
    model("GetSpellID integer - Its spell.", (self) => self.spellId),
    know(
      "GetCasterID integer - The entity that cast it. Known without asking if the host put it on.",
      (self) => buffOf(self)?.caster,
    ),
    know(
      "GetCasterLevel integer - The level at which it was cast. Known without asking if the host put it on.",
      (self) => buffOf(self)?.level,
    ),
    know(
      "GetTicsRemaining integer - How many tics it has left. Known without asking if the host put it on.",
      (self) => {
        const held = buffOf(self);
        return held && Math.ceil((held.ends - self.zone.world.store.clock) / TIC);
      },
    ),
  ]),
  table(
    buff,
    `GetCasterName text - Who cast it.
    IsCasterClient flag - Whether a player cast it.
    GetCastOnX integer - The x of where it landed.
    GetCastOnY integer - The y of where it landed.
    GetCastOnZ integer - The height of where it landed.
    GetCounters integer - How much curing it still takes.
    GetMeleeRune integer - How much melee damage it can still absorb.
    GetMagicRune integer - How much spell damage it can still absorb.
    GetDOTRune integer - How much damage over time it can still absorb.
    GetExtraDIChance integer - What it adds to the chance of being saved from death.
    GetInstrumentModifier integer - How much an instrument strengthened it.
    GetNumberOfHits integer - How many more hits it lasts for.
    GetRootBreakChance integer - The chance that this root breaks.
    GetVirusSpreadTime integer - The time until it next spreads.
    IsPersistentBuff flag - Whether it stays on through a change of zone.
    SendsClientUpdate flag - Whether the game client is still to be told of a change in it.`,
  ),
];
