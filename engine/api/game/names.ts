import { field } from "../../base/fields/index.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { CURSOR_SLOT, SLOT_IDS } from "../../core/world/goods/slots.ts";
import { ScriptError } from "../../sandbox/values.ts";

const SKILLS = `1H Blunt, 1H Slashing, 2H Blunt, 2H Slashing, Abjuration, Alteration, Apply Poison, Archery,
  Backstab, Bind Wound, Bash, Block, Brass Instruments, Channeling, Conjuration, Defense, Disarm,
  Disarm Traps, Divination, Dodge, Double Attack, Dragon Punch, Dual Wield, Eagle Strike, Evocation,
  Feign Death, Flying Kick, Forage, Hand to Hand, Hide, Kick, Meditate, Mend, Offense, Parry,
  Pick Lock, 1H Piercing, Riposte, Round Kick, Safe Fall, Sense Heading, Singing, Sneak,
  Specialize Abjuration, Specialize Alteration, Specialize Conjuration, Specialize Divination,
  Specialize Evocation, Pick Pockets, Stringed Instruments, Swimming, Throwing, Tiger Claw, Tracking,
  Wind Instruments, Fishing, Make Poison, Tinkering, Research, Alchemy, Baking, Tailoring,
  Sense Traps, Blacksmithing, Fletching, Brewing, Alcohol Tolerance, Begging, Jewelry Making, Pottery,
  Percussion Instruments, Intimidation, Berserking, Taunt, Frenzy, Remove Traps, Triple Attack,
  2H Piercing`;
const DEITIES = `Bertoxxulous, Brell Serilis, Cazic-Thule, Erollisi Marr, Bristlebane, Innoruuk, Karana,
  Mithaniel Marr, Prexus, Quellious, Rallos Zek, Rodcet Nife, Solusek Ro, The Tribunal, Tunare, Veeshan`;
const FIRST_DEITY = 201;
/** 0 is a character for whom the log names no deity. */
const NO_DEITY: Readonly<Record<number, string>> = { 0: "Unknown", 140: "Agnostic", 396: "Agnostic" };

function entry(list: string, index: number): string | undefined {
  return list.split(/,\s*/)[index];
}

/** "Ear 1", "Power Source". */
function slotName(slot: number): string | undefined {
  const key = slot <= CURSOR_SLOT ? [...SLOT_IDS].find(([, id]) => id === slot)?.[0] : undefined;
  return key?.replace(/(?=\d+$|source)/, " ").replace(/\b\w/g, (letter) => letter.toUpperCase());
}

export function deityName(id: number): string | undefined {
  return NO_DEITY[id] ?? entry(DEITIES, id - FIRST_DEITY);
}

function naming(name: string, lua: string, what: string, find: (id: number) => string | undefined): ApiFunction {
  return quest.modelled(name, {
    doc: `The name of the ${what} with this id.`,
    lua,
    params: [field.integer("id")],
    returns: field.text(),
    run: (_frame, id) => {
      const found = find(id);
      if (found === undefined) throw new ScriptError(`there is no ${what} ${id}.`);
      return found;
    },
  });
}

export const NAMES: readonly ApiFunction[] = [
  naming("getskillname", "get_skill_name", "skill", (id) => entry(SKILLS, id)),
  naming("getdeityname", "get_deity_name", "deity", deityName),
  naming("getinventoryslotname", "get_inventory_slot_name", "slot", slotName),
];
