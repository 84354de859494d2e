import { HateEntry, HateList } from "../../../core/world/combat/hate.ts";
import { BuffWatch } from "../../../core/world/magic/buffs.ts";
import { Cast } from "../../../core/world/magic/casting.ts";
import { type Fight, Mob } from "../../../core/world/mob.ts";
import { Npc } from "../../../core/world/npc.ts";
import { Spell } from "../../../core/world/spell.ts";
import { NPC_TYPE } from "../../../protocol/config/catalogue.ts";
import { DATA, record, type StoredClass, settings, stored } from "../declare.ts";
import { GOODS } from "./goods.ts";
import { PLACED, POSITION } from "./places.ts";

const FIGHT = record<Fight>({ startedAt: "startedAt", damage: "damage", healing: "healing" });
const LEAVING = record<Npc["leaving"]>({ willRespawn: "willRespawn" });

export const MOBS: readonly StoredClass[] = [
  stored("Mob", Mob, {
    zone: "zone",
    id: "id",
    name: "name",
    level: "level",
    hp: "hp",
    maxHp: "maxHp",
    race: "race",
    classId: "classId",
    gender: "gender",
    bodyType: "bodyType",
    alias: "alias",
    isDying: "isDying",
    fight: { as: "fight", holds: FIGHT },
    hatedBy: "hatedBy",
    cast: "cast",
    buffWatch: "buffWatch",
    grantedAccess: "grantedAccess",
    pet: "pet",
    lastTarget: "lastTarget",
    place: { as: "place", holds: POSITION },
    ownExtras: { as: "ownExtras", holds: DATA },
    accessHolders: { as: "accessHolders", older: () => undefined },
  }),
  stored("Npc", Npc, {
    type: { as: "type", holds: settings(NPC_TYPE) },
    typeId: "typeId",
    home: { as: "home", holds: POSITION },
    guardSpot: { as: "guardSpot", holds: POSITION },
    factionId: "factionId",
    isMultiQuest: "isMultiQuest",
    label: "label",
    leaving: { as: "leaving", holds: LEAVING },
    nextSignalAt: "nextSignalAt",
    lastHitAt: "lastHitAt",
    fallingThreshold: "fallingThreshold",
    risingThreshold: "risingThreshold",
    isInCombat: "isInCombat",
    isRunning: "isRunning",
    hearsProximity: "hearsProximity",
    followId: "followId",
    owner: "owner",
    spawnPoint: "spawnPoint",
    hate: "hate",
    route: "route",
    proximity: { as: "proximity", holds: PLACED },
    loot: { as: "loot", holds: GOODS },
    heldParts: "heldParts",
    ticker: "ticker",
  }),
  stored("HateList", HateList, {
    npc: "npc",
    entries: "entries",
  }),
  stored("HateEntry", HateEntry, {
    enemy: "enemy",
    zone: "zone",
    name: "name",
    hate: "hate",
    damage: "damage",
    isFrenzied: "isFrenzied",
  }),
  stored("Spell", Spell, {
    zone: "zone",
    spellId: "spellId",
    id: "id",
    name: "name",
  }),
  stored("Cast", Cast, {
    caster: "caster",
    spellId: "spellId",
    target: "target",
    duration: "duration",
    verdict: "verdict",
  }),
  stored("BuffWatch", BuffWatch, { mob: "mob" }),
];
