// Hate lists by kind and distance, and blows that hit many.

import { field } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { entityList, group, hateEntry, mob, npc, quest, raid } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { forgetEverywhere, type HateEntry, hateListOf } from "../../core/world/combat/hate.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Party } from "../../core/world/players/parties.ts";
import { distance } from "../../core/world/position.ts";
import { checked, coded, table } from "../rows.ts";

const PERCENT = 100;
const [NO_SPELL, EAGLE_STRIKE, HAND_TO_HAND] = [65_535, 23, 28];
const USUAL_SCAN = 600;
const TARGET_BY = field.oneOf("by", ["npctype", "entity"]);

type Fits = (each: Mob) => boolean;

/** The word in a function's name, the word in its description, and who that is. */
const KINDS: readonly (readonly [string, string, Fits])[] = [
  ["", "enemies", (): boolean => true],
  ["Client", "players", (each): boolean => each.asPlayer !== undefined],
  ["NPC", "NPCs", (each): boolean => each.asNpc !== undefined && each.asNpc.type.role !== "bot"],
  ["Bot", "bots", (each): boolean => each.asNpc?.type.role === "bot"],
];
/** world/hate.ts has these for players, and for everyone. */
const FURTHER_KINDS = KINDS.slice(2);

function acrossGround({ position }: Mob, other: Mob): number {
  return Math.hypot(position.x - other.position.x, position.y - other.position.y);
}

/** Height does not count, and 0 is any distance. */
function isWithin(self: Mob, other: Mob, range: number): boolean {
  return range === 0 || acrossGround(self, other) <= range;
}

function enemies(self: Mob, fits: Fits, range: number = 0): HateEntry[] {
  const entries = [...(self.asNpc?.hate?.entries.values() ?? [])];
  self.zone.runner.charge(entries.length);
  return entries.filter(({ enemy }) => fits(enemy) && isWithin(self, enemy, range));
}

function everyone(self: Mob, fits: Fits): Mob[] {
  const { entities, runner } = self.zone;
  runner.charge(entities.mobs.size);
  return [...entities.mobs.values()].filter(fits);
}

/** Of equals, the latest. If all are mesmerized, it is the one that is hated most. */
function closest(self: Mob, fits: Fits, skipsMezzed: boolean = false): Mob | null {
  const awake = enemies(self, (each) => fits(each) && !(skipsMezzed && invoke<boolean>(each, "IsMezzed")));
  const away = ({ enemy }: HateEntry): number => acrossGround(self, enemy);
  return awake.sort((a, b) => away(b) - away(a)).at(-1)?.enemy ?? self.asNpc?.hate?.top(fits) ?? null;
}

function strike(self: Mob, victims: readonly Mob[], amount: number, isShare: boolean): void {
  for (const victim of amount > 0 ? victims : []) {
    const harm = isShare ? Math.floor(victim.maxHp / PERCENT) * Math.min(amount, PERCENT) : amount;
    if (victim.isAlive && !self.zone.runner.mustStop) invoke(victim, "Damage", self, harm, NO_SPELL, EAGLE_STRIKE);
  }
}

function near(self: Mob, range: number = USUAL_SCAN, skipsSelf: boolean = false): Mob[] {
  const isNear = (each: Mob): boolean => distance(self.position, each.position) <= range;
  return everyone(self, (each) => isNear(each) && !(skipsSelf && each === self));
}

function scaleHate(hater: Mob, enemy: Mob, factor: number): void {
  const entry = hater.asNpc?.hate?.entries.get(enemy);
  if (!entry) return;
  entry.hate = Math.min(Number.MAX_SAFE_INTEGER, Math.max(1, Math.trunc(entry.hate * factor)));
  hateListOf(hater.asNpc!).settle();
}

const SCALINGS = [
  ["DoubleAggro", 2, "twice"],
  ["HalveAggro", 1 / 2, "half"],
] as const;

function damageBy(party: Party, victim: Mob): number {
  return party.present.reduce((sum, member) => sum + (victim.asNpc?.hate?.entries.get(member)?.damage ?? 0), 0);
}

function shuffled(self: Mob): HateEntry[] {
  const drawn = enemies(self, () => true).map((entry) => ({ entry, place: self.zone.random.next() }));
  return drawn.sort((a, b) => a.place - b.place).map(({ entry }) => entry);
}

export const ENEMIES: readonly LazyTable[] = [
  coded(mob, ({ act, model }) => [
    KINDS.flatMap(([kind, noun, fits]) => [
      model(
        `GetHateClosest${kind}(| skip_mezzed:flag) ${kind || "Mob"} - The nearest of the ${noun} on its hate list. Height does not count.`,
        (self, skips?: boolean) => closest(self, fits, skips),
      ),
      ...["", "Percentage"].flatMap((share) => {
        const [ending, harm] = [`${kind && `${kind}s`}${share}`, share ? "a share of their full health" : "an amount"];
        return [
          model(
            `DamageHateList${ending}(amount | distance) - Hits the ${noun} on its hate list for ${harm}, each by \`Damage\`.`,
            (self, amount: number, range?: number) =>
              strike(
                self,
                enemies(self, fits, range).map(({ enemy }) => enemy),
                amount,
                share !== "",
              ),
          ),
          model(
            `DamageArea${ending}(amount | distance) - Hits all other ${kind ? noun : "mobs"} within a distance for ${harm}, each by \`Damage\`.`,
            (self, amount: number, range: number = 0) =>
              strike(
                self,
                everyone(self, (each) => each !== self && fits(each) && isWithin(self, each, range)),
                amount,
                share !== "",
              ),
          ),
        ];
      }),
    ]),
    KINDS.slice(1).map(([kind, noun, fits]) =>
      model(
        `GetHateList${kind}Count integer - How many ${noun} are on its hate list.`,
        (self) => enemies(self, fits).length,
      ),
    ),
    FURTHER_KINDS.flatMap(([kind, noun, fits]) => [
      model(`GetHateList${kind}s(| distance) HateEntry[] - The ${noun} among its enemies.`, (self, range?: number) =>
        enemies(self, fits, range),
      ),
      model(
        `GetHateTop${kind} ${kind} - Which of the ${noun} it hates most.`,
        (self) => self.asNpc?.hate?.top(fits) ?? null,
      ),
      model(`GetHateRandom${kind} ${kind} - Any of the ${noun} on its hate list.`, (self) => {
        const found = enemies(self, fits);
        return found.length === 0 ? null : self.zone.random.pick(found)!.enemy;
      }),
    ]),
    model("GetHateListByDistance(| distance) HateEntry[] - Its enemies within a distance.", (self, range?: number) =>
      enemies(self, () => true, range),
    ),
    model("GetShuffledHateList HateEntry[] - Its enemies, in random order.", shuffled),
    model(
      "GetCloseMobList(| distance ignore_self:flag) Mob[] - The NPCs and players within a distance, by default 600. It is among them, unless `ignore_self`.",
      near,
    ),
    SCALINGS.map(([name, factor, word]) =>
      act(`${name}(other) - Makes it hate someone ${word} as much.`, (self, other: Mob) =>
        scaleHate(self, other, factor),
      ),
    ),
  ]),
  coded(npc, ({ model }) => [
    model(
      "GetNPCHate(other) integer - As `GetHateAmount`.",
      (self, other: Mob) => self.hate?.entries.get(other)?.hate ?? 0,
    ),
    model("GetCombatState flag - Whether it is in a fight.", (self) => self.isInCombat),
  ]),
  coded(hateEntry, ({ act }) => [
    act("SetHate(hate) - Sets how much they are hated.", (self, hate: number) => {
      self.hate = hate;
      for (const hater of [...(self.enemy.hatedBy ?? [])])
        if (hater.hate?.entries.get(self.enemy) === self) hater.hate.settle();
    }),
    act(
      "SetDamage(damage) - Sets the damage that they count as having done.",
      (self, damage: number) => void Object.assign(self, { damage }),
    ),
    act(
      "SetFrenzy(frenzied:flag) - Sets whether they have sent the NPC into a frenzy.",
      (self, isFrenzied: boolean) => void Object.assign(self, { isFrenzied }),
    ),
    act("SetEnt(other) - Puts someone else in their place on the hate list.", (self, other: Mob) => {
      const hater = [...(self.enemy.hatedBy ?? [])].find((each) => each.hate?.entries.get(self.enemy) === self);
      if (other === self.enemy) return;
      hater?.hate?.add(other, self.hate, self.damage);
      hater?.hate?.remove(self.enemy);
    }),
  ]),
  coded(entityList, ({ act, model }) => [
    SCALINGS.map(([name, factor, word]) =>
      act(`${name}(other) - Makes every NPC hate someone ${word} as much.`, (_self, other: Mob) => {
        for (const hater of [...(other.hatedBy ?? [])]) scaleHate(hater, other, factor);
      }),
    ),
    model(
      "Fighting(other) flag - Whether any NPC hates someone.",
      (_self, other: Mob) => (other.hatedBy?.size ?? 0) > 0,
    ),
    model(
      "GetCloseMobList(center | distance ignore_self:flag) Mob[] - As `GetCloseMobList` on someone.",
      (_self, center: Mob, range?: number, skipsSelf?: boolean) => near(center, range, skipsSelf),
    ),
    act("RemoveFromTargets(other | extended_targets:flag) - Takes someone off every hate list.", (_self, other: Mob) =>
      forgetEverywhere(other),
    ),
    act(
      "ReplaceWithTarget(other target) - Makes every NPC that hates someone hate `target` instead.",
      (_self, other: Mob, target: Mob) => {
        for (const hater of other === target ? [] : [...(other.hatedBy ?? [])]) {
          hater.hate?.add(target, 1, 0);
          hater.hate?.remove(other);
        }
      },
    ),
  ]),
  table(
    entityList,
    `AreaAttack(attacker:Mob distance | slot count from_spell:flag rounds) - As \`AreaAttack\` on someone.
    AreaTaunt(player:Client | distance bonus_hate) - As \`AreaTaunt\` on a player.
    CanAddHateForMob(other) flag - Whether the game lets still more NPCs come to fight someone.
    ClearFeignAggro(other) - Has the game roll for each NPC to forget someone who is playing dead.`,
  ),
  coded(group, ({ model }) => [
    model("GetTotalGroupDamage(other) integer - How much the members in this zone have hurt an NPC.", damageBy),
  ]),
  coded(raid, ({ model }) => [
    model("GetTotalRaidDamage(other) integer - How much the members in this zone have hurt an NPC.", damageBy),
  ]),
  coded(quest, ({ model }) => [
    model(
      "sethp(percent) - Has this NPC or player hit itself for all but this share of its full health.",
      ({ mob: self }, percent: number) =>
        void invoke(
          self,
          "Damage",
          self,
          Math.trunc((self.maxHp * (PERCENT - percent)) / PERCENT),
          NO_SPELL,
          HAND_TO_HAND,
          false,
        ),
    ),
    model(
      'settarget(by:text id) @npc - Makes this NPC target the oldest NPC of a type ("npctype") or an entity ("entity"), if that is here.',
      (frame, by: string, id: number) => {
        const self = frame.requireNpc();
        const { entities } = self.zone;
        const word = checked(TARGET_BY, by.toLowerCase());
        const target = word === "npctype" ? entities.firstOfType(id) : entities.mobs.get(id);
        if (target) invoke(self, "SetTarget", target);
      },
    ),
  ]),
];
