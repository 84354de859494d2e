// A player's body and standing, as far as only the game works them out.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { forgetEverywhere } from "../../core/world/combat/hate.ts";
import type { Player } from "../../core/world/player.ts";
import { change } from "../body/traits.ts";
import { CONSTANTS } from "../constants/index.ts";
import { coded, table } from "../rows.ts";
import { setKnown, settings } from "../settings.ts";

export const BASE_STATS = `GetBaseSTR integer - Their strength without items or spells.
  GetBaseSTA integer - Their stamina without items or spells.
  GetBaseAGI integer - Their agility without items or spells.
  GetBaseDEX integer - Their dexterity without items or spells.
  GetBaseWIS integer - Their wisdom without items or spells.
  GetBaseINT integer - Their intelligence without items or spells.
  GetBaseCHA integer - Their charisma without items or spells.
  GetClassAbbreviation text - Their class in three letters.
  GetRaceAbbreviation text - Their race in three letters.
  GetHealAmount integer - What their items add to their healing.
  GetSpellDamage integer - What their items add to their spells' damage.
  GetInstrumentMod(spell_id) integer - How much their instrument strengthens a song.
  GetRawItemAC integer - The sum of the armour class of what they wear.
  Sit - Makes them sit.
  Stand - Makes them stand.
  Fling(speed:number x y z | ignore_walls:flag clip_through:flag) - Throws them through the air to a place, at a speed.
  Fling(x y z | ignore_walls:flag clip_through:flag) - Throws them through the air to a place.
  SendSpellAnim(target_id spell_id) - Shows them casting a spell on an entity, without casting.`;

/** The character's key, the mob's, the method, and the name on `quest`. */
const ORIGINS = [
  ["class", "classId", "SetBaseClass", "permaclass"],
  ["race", "race", "SetBaseRace", "permarace"],
  ["gender", "gender", "SetBaseGender", "permagender"],
] as const;

function setOrigin(
  player: Player,
  key: "class" | "race" | "gender",
  own: "classId" | "race" | "gender",
  value: number,
): void {
  change(player, player.character, { [key]: value });
  change(player, player, { [own]: value });
}

function setDeity(player: Player, deity: number): void {
  change(player, player.character, { deity });
}

function setAllSkills(frame: Frame, value: number): void {
  const { Count, HIGHEST_SKILL, ...skills } = CONSTANTS.Skill!.values;
  const ids = [...new Set(Object.values(skills))].filter((id) => Number(id) <= Number(HIGHEST_SKILL ?? Count ?? id));
  for (const id of ids) invoke(frame.requireClient(), "SetSkill", id, value);
}

export const CONDITION: readonly LazyTable[] = [
  settings(
    client,
    `GetHunger SetHunger(food) - how well fed they are
    GetThirst SetThirst(drink) - how well watered they are
    GetHorseId SetHorseId(entity_id) - the entity id of their mount
    GetDuelTarget SetDuelTarget(entity_id) - the entity id of whom they duel with
    IsDueling SetDueling(dueling:flag) - whether they are in a duel
    IsBecomeNPC SetBecomeNPC(on:flag) - whether they play as an NPC that players may attack
    GetBecomeNPCLevel SetBecomeNPCLevel(level) - the highest level of a player who may attack them while they play as an NPC
    GetEnvironmentDamageModifier SetEnvironmentDamageModifier(percent) - how much more falls and lava hurt them
    GetInvulnerableEnvironmentDamage SetInvulnerableEnvironmentDamage(on:flag) - whether falls and lava spare them
    GetSkillPoints SetSkillPoints(points) - their unspent training points`,
  ),
  coded(client, ({ act, model }) => [
    ORIGINS.map(([key, own, name]) =>
      act(`${name}(${key}) - Changes their ${key} for good.`, (self, value: number) =>
        setOrigin(self, key, own, value),
      ),
    ),
    act("SetDeity(deity) - Changes their deity.", setDeity),
    act("SetConsumption(food drink) - As `SetHunger` and `SetThirst` at once.", (self, food: number, drink: number) => {
      setKnown(self, "GetHunger", food);
      setKnown(self, "GetThirst", drink);
    }),
    act(
      "SetFeigned(feigned:flag) - Sets whether they are playing dead. No NPC forgets them for it.",
      (self, isFeigning: boolean) => change(self, self, { isFeigning }),
    ),
    act("Escape - Takes them off every hate list. The game also makes them invisible.", forgetEverywhere),
    model("IsDead flag - Whether they are dying at this moment.", (self) => self.isDying),
  ]),
  table(client, BASE_STATS),
  table(
    client,
    `Duck - Makes them crouch.
    BreakInvis - Ends their invisibility.
    IsMedding flag - Whether they are meditating.
    CalcATK integer - Their attack rating, worked out afresh.
    CalcCurrentWeight integer - The weight that they carry, worked out afresh.
    CalcPriceMod(| other reverse:flag) number - The factor of a merchant's prices for them, or with \`reverse\` of what the merchant pays.
    GetBaseFace integer - The face that they were made with.
    GetFace integer - Their face.
    GetEndurancePercent/GetEnduranceRatio integer - Their endurance, in percent.
    GetIntoxication integer - How drunk they are.
    GetSkillTrainLevel(skill) integer - The level at which their class first learns one of \`Skill\`.
    CheckSpecializeIncrease(spell_id) - Has the game roll for a gain in the specialisation of a spell.
    IncStats(stat amount) - Raises a base stat: 0 STR, 1 STA, 2 AGI, 3 DEX, 4 INT, 5 WIS, 6 CHA.
    SetStats(stat value) - Sets a base stat, numbered as in \`IncStats\`.
    EnableAreaHPRegen(percent) - Speeds up their healing while in this area.
    EnableAreaManaRegen(percent) - Speeds up the return of their mana while in this area.
    EnableAreaEndRegen(percent) - Speeds up the return of their endurance while in this area.
    DisableAreaHPRegen - Ends \`EnableAreaHPRegen\`.
    DisableAreaManaRegen - Ends \`EnableAreaManaRegen\`.
    DisableAreaEndRegen - Ends \`EnableAreaEndRegen\`.
    AreaTaunt(| distance bonus_hate) - Has them taunt every NPC near by.
    ForageItem(| guarantee:flag) - Has the game roll for something to forage.
    GoFish - Has the game roll for a catch.
    SetFactionLevel(character_id npc_faction_id class race deity) - Has the game apply the faction hits of killing an NPC of a faction list.`,
  ),
  coded(quest, ({ act, model }) => [
    ORIGINS.map(([key, own, , name]) =>
      act(
        `${name}(${key}) @player - Changes the event's player's ${key} for good. EQEmu then disconnects them.`,
        (frame, value: number) => setOrigin(frame.requireClient(), key, own, value),
      ),
    ),
    act(
      "changedeity(deity) @player - Changes the event's player's deity. EQEmu then disconnects them.",
      (frame, deity: number) => setDeity(frame.requireClient(), deity),
    ),
    act(
      "setguild~set_guild(guild_id rank) @player - Puts the event's player into a guild, or with 0 into none.",
      (frame, guild: number, guildRank: number) => {
        const player = frame.requireClient();
        change(player, player.character, { guild, guildRank });
      },
    ),
    model("setallskill(value) @player - As `setskill`, for every skill.", setAllSkills),
  ]),
  table(
    quest,
    `incstat(stat amount) @player - As \`IncStats\` on the event's player.
    setstat(stat value) @player - As \`SetStats\` on the event's player.`,
  ),
];
