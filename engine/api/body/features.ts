// Further parts of how a mob looks and what kind of thing it is.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, mob, npc, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { Mob } from "../../core/world/mob.ts";
import { CONSTANTS } from "../constants/index.ts";
import { deityName } from "../game/names.ts";
import { classBit, deityBit, raceBit } from "../game/words.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown, settings } from "../settings.ts";
import { change, forget, recall, remember } from "./traits.ts";

/** A trait, its name in `npcfeature`, and what it is. */
const FEATURES = [
  ["Beard", "beard", "beard"],
  ["BeardColor", "beardcolor", "beard's color"],
  ["HairStyle", "hair", "hair"],
  ["HairColor", "haircolor", "hair's color"],
  ["LuclinFace", "face", "face"],
  ["DrakkinHeritage", "heritage", "heritage, if it is a drakkin"],
  ["DrakkinTattoo", "tattoo", "tattoo, if it is a drakkin"],
  ["DrakkinDetails", "details", "spikes, if it is a drakkin"],
] as const;
const WHOLE_LOOK = [...FEATURES.map(([trait]) => trait), "Texture", "HelmTexture", "Size"];
const EYES = ["GetEyeColor1", "GetEyeColor2"];
const TENTHS = 10;

/** The classes of each kind, by their numbers in `Class`. */
const CLASS_KINDS = [
  ["IsIntelligenceCasterClass", "casts by intelligence", [5, 8, 11, 12, 13, 14]],
  ["IsWisdomCasterClass", "casts by wisdom", [2, 3, 4, 6, 10, 15]],
  ["IsPureMeleeClass", "casts nothing", [1, 7, 9, 16]],
  ["IsWarriorClass", "fights hand to hand", [1, 3, 4, 5, 7, 8, 9, 15, 16]],
] as const;
/** A guildmaster's class is its pupils' and this. */
const GUILDMASTER = 19;

function setFeature(self: Mob, feature: string, value: number): void {
  const word = feature.toLowerCase();
  const trait = FEATURES.find(([, name]) => name === word)?.[0] ?? { texture: "Texture", helm: "HelmTexture" }[word];
  if (word === "race" || word === "gender") change(self, self, { [word]: value });
  else if (word === "size") remember(self, "Size", value / TENTHS);
  else if (/^eyecolor[12]$/.test(word)) setKnown(self, `GetEyeColor${word.at(-1)}`, value);
  else if (typeof trait === "string") remember(self, trait, value);
}

function cloneAppearance(self: Mob, other: Mob, takesName: boolean = false): void {
  change(self, self, { race: other.race, gender: other.gender, ...(takesName && { alias: other.cleanName }) });
  for (const trait of WHOLE_LOOK) {
    const value = recall(other, trait);
    forget(self, trait);
    remember(self, trait, value);
  }
  for (const getter of EYES) setKnown(self, getter, getKnown(other, getter));
}

export const FEATURES_AND_KINDS: readonly LazyTable[] = [
  settings(
    mob,
    `GetEyeColor1 ChangeEyeColor1(color) - the color of its left eye
    GetEyeColor2 ChangeEyeColor2(color) - the color of its right eye
    GetRunAnimSpeed SetRunAnimSpeed(speed) - how fast its legs move`,
  ),
  coded(mob, ({ act, know, model }) => [
    FEATURES.map(([trait, , noun]) =>
      act(`Change${trait}(value) - Changes its ${noun}.`, (self, value: number) => remember(self, trait, value)),
    ),
    act("CloneAppearance(other | with_name:flag) - Makes it look like someone.", cloneAppearance),
    know("GetLastName text - Its surname. Known without asking once a script has set it.", (self) =>
      getKnown(self, "GetLastName"),
    ),
    CLASS_KINDS.map(([name, what, classes]) =>
      model(`${name} flag - Whether its class ${what}.`, ({ classId }) =>
        classes.some((each) => classId === each || classId === each + GUILDMASTER),
      ),
    ),
    model(
      "GetDeityName text - Its deity, in words.",
      (self) => deityName(self.asPlayer?.character.deity ?? 0) ?? "Unknown",
    ),
  ]),
  table(
    mob,
    `SendAppearanceEffectActor(effect slot | effect2 slot2 effect3 slot3 effect4 slot4 effect5 slot5 viewer:Client) - Shows up to five lasting effects on parts of its body.
    SendAppearanceEffectGround(effect | effect2 effect3 effect4 effect5 viewer:Client) - Shows up to five lasting effects on the ground under it.
    SendSpellEffect(effect milliseconds finish_delay zone_wide:flag unknown | permanent:flag viewer:Client) - Shows a spell's particles on it.
    SendWearChange(material) - Shows everyone afresh what it wears on one of \`Material\`.
    SetSlotTint(material red green blue) - Colors one of \`Material\`.
    ProjectileAnim/ProjectileAnimation(target item_id | is_arrow:flag speed:number angle:number tilt:number arc:number model:text) - Shows an item flying from it to someone.
    GetEquipment(material) integer - The item that it wears on one of \`Material\`.
    GetHerosForgeModel(material) integer - The ornamental armour on one of \`Material\`.
    IsEliteMaterialItem(material) integer - The elite look of what it wears on one of \`Material\`, or 0.
    GetNimbusEffect1 integer - The first of its glows.
    GetNimbusEffect2 integer - The second of its glows.
    GetNimbusEffect3 integer - The third of its glows.
    GetBaseSize number - Its size without spells.
    GetDefaultRaceSize(| race gender) number - The usual size of its race, or of another.
    GetOrigBodyType integer - Its body type before any change.
    GetBaseRaceName text - Its race without illusions, in words.
    GetRacePlural text - Its race, as a plural.
    GetClassPlural text - Its class, as a plural.
    GetArchetypeName text - Whether its class is a caster, a hybrid or a fighter, in words.
    GetMobTypeIdentifier integer - The id that the game knows it by: a character's, a bot's or an NPC type's.
    GetBucketKey text - The prefix that EQEmu once gave its buckets' keys.
    IsAIControlled flag - Whether the game steers it.
    IsBoat flag - Whether it is a ship.
    IsControllableBoat flag - Whether it is a boat that a player can steer.
    IsHorse flag - Whether it is a mount.
    IsFindable flag - Whether a player's map can lead to it.
    IsTrackable flag - Whether it shows to those who track.
    GetRunspeed number - How fast the game lets it run.
    GetWalkspeed number - How fast the game lets it walk.`,
  ),
  settings(npc, "GetNPCTintIndex SetNPCTintIndex(index) - the set of colors of its armour"),
  coded(npc, ({ act, model }) => [
    act("ChangeLastName(name) - Sets the line under its name.", (self, name: string) =>
      setKnown(self, "GetLastName", name),
    ),
    act("ClearLastName - Removes the line under its name.", (self) => setKnown(self, "GetLastName", "")),
    model(
      "IsAnimal flag - Whether its body type is an animal's.",
      (self) => self.bodyType === CONSTANTS.BT!.values.Animal,
    ),
  ]),
  coded(client, ({ act, model }) => [
    act("ChangeLastName(name) - Sets their surname.", (self, name: string) => setKnown(self, "GetLastName", name)),
    model("GetClassBitmask integer - Their class, as the bit that items have for it.", (self) =>
      classBit(self.classId),
    ),
    model("GetRaceBitmask integer - Their race without illusions, as the bit that items have for it.", (self) =>
      raceBit(self.character.race),
    ),
    model("GetDeityBitmask integer - Their deity, as the bit that items have for it.", (self) =>
      deityBit(self.character.deity),
    ),
  ]),
  coded(quest, ({ act, model }) => [
    act("surname(name) @player - Sets the event's player's surname.", (frame, name: string) =>
      setKnown(frame.requireClient(), "GetLastName", name),
    ),
    act(
      'npcfeature(feature:text value) @npc - Changes one part of how this NPC looks, such as "race", "hair" or "size" (in tenths).',
      (frame, feature: string, value: number) => setFeature(frame.requireNpc(), feature, value),
    ),
    act(
      "playerfeature(feature:text value) @player - As `npcfeature`, for the event's player.",
      (frame, feature: string, value: number) => setFeature(frame.requireClient(), feature, value),
    ),
    model(
      "FlyMode~(mode) - As `SetFlyMode` on the event's player, or without one on this NPC.",
      (frame, mode: number) => void invoke(frame.client ?? frame.mob, "SetFlyMode", mode),
    ),
  ]),
];
