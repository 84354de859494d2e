// The questions of `quest` that the game data answers.

import type { Data } from "../../../base/fields/index.ts";
import type { DataRow, GameData } from "../../../storage/game-data/index.ts";
import { ruleOf } from "../../config/game-data/settings.ts";
import { zoneRow } from "../../config/game-data/zones.ts";
import type { ContentLookup } from "../../world/content-lookup.ts";
import { columnsOf, SPELL_ID_COLUMNS, ZONE_COLUMNS } from "./columns.ts";

type Reader = (data: GameData, lookup: ContentLookup, ...args: never[]) => Data | undefined;

const EFFECT_SLOTS = 12;
const CLASSES = 16;
const NO_LEVEL = 255;
const BARD = 8;

/** The effects of which any one makes a spell `Is...Spell`. */
const SPELL_KINDS: Readonly<Record<string, readonly number[]>> = {
  Alliance: [19],
  Blind: [20],
  CastTimeReduction: [127],
  Charm: [22],
  CompleteHealDuration: [101],
  DeathSave: [150],
  DiseaseCounter: [35],
  Fear: [23],
  Gate: [26],
  Health: [0],
  ImprovedDamage: [124],
  ImprovedHealing: [125],
  IncreaseDuration: [128],
  IncreaseRange: [129],
  Invulnerability: [40],
  MagicRune: [78],
  ManaCostReduction: [132],
  Mesmerize: [31],
  PercentalHeal: [147],
  PoisonCounter: [36],
  Rune: [55],
  Sacrifice: [95],
  ShadowStep: [42],
  Stun: [21, 64],
  Succor: [88],
  SummonItem: [32],
  SummonPC: [82],
  SummonSkeleton: [71],
  Teleport: [83],
  Translocate: [104],
};

/** The column that counts an item in each of its parts in a recipe. */
const RECIPE_PARTS: Readonly<Record<string, string>> = {
  component: "componentcount",
  container: "iscontainer",
  success: "successcount",
  fail: "failcount",
  salvage: "salvagecount",
};

function ofSpell(read: (row: DataRow, ...args: never[]) => Data | undefined): Reader {
  return (_data, { spells }, id: number, ...args) => {
    const row = spells.row(id);
    return row && read(row, ...args);
  };
}

function numbered(row: DataRow, column: string, count: number): (number | undefined)[] {
  return Array.from({ length: count }, (_, index) => row.number(`${column}${index + 1}`));
}

function zoneCalled(data: GameData, longName: string): DataRow | undefined {
  return data.all("zone").find((row) => row.text("long_name") === longName);
}

const READERS: Readonly<Record<string, Reader>> = {
  get_rule: (data, _, rule: string) => ruleOf(data, rule),
  getitemlore: (_, { items }, id: number) => items.row(id)?.text("lore"),
  getitemcomment: (_, { items }, id: number) => items.row(id)?.text("comment"),
  getitemstat: (_, { items }, id: number, stat: string) => items.row(id)?.number(stat.toLowerCase()),
  getspellstat: ofSpell((row, stat: string, slot?: number) => {
    const column = stat
      .toLowerCase()
      .replace(/^base2$/, "effect_limit_value")
      .replace(/^base$/, "effect_base_value");
    return row.number(column, `${column}${slot || 1}`);
  }),
  getrecipename: (data, _, id: number) => data.row("tradeskill_recipe", id)?.text("name"),
  GetZoneIDByLongName: (data, _, name: string) => zoneCalled(data, name)?.number("zoneidnumber"),
  GetZoneShortNameByLongName: (data, _, name: string) => zoneCalled(data, name)?.text("short_name"),
  IsValidSpell: (_, { spells }, id: number) => (spells.isComplete ? spells.has(id) : undefined),
  IsDetrimentalSpell: ofSpell((row) => row.number("goodeffect") === 0),
  IsBuffSpell: ofSpell((row) => Boolean(row.number("buffduration") || row.number("buffdurationformula"))),
  IsBardSong: ofSpell((row) => (row.number(`classes${BARD}`) ?? NO_LEVEL) < NO_LEVEL && !row.number("isdiscipline")),
  IsDiscipline: ofSpell((row) => !row.number("mana") && Boolean(row.number("endurcost") || row.number("endurupkeep"))),
  get_spell_level: ofSpell((row, classId: number) => row.number(`classes${classId}`)),
  GetSpellEffectIndex: ofSpell((row, effect: number) => numbered(row, "effectid", EFFECT_SLOTS).indexOf(effect)),
  GetSpellMinimumLevel: ofSpell((row) => {
    const least = Math.min(...numbered(row, "classes", CLASSES).map((level) => level ?? NO_LEVEL));
    return least === NO_LEVEL ? 0 : least;
  }),
};

/** A slot that there is not means the plain column, or else the first. */
export function zoneCell(row: DataRow | undefined, column: string, slot: unknown): Data | undefined {
  return row?.get(...[String(slot), "", "1"].map((number) => column.replace("#", number)));
}

function recipeAnswer(data: GameData, column: string, [recipe, item]: readonly unknown[]): Data | undefined {
  if (!data.hasColumn("tradeskill_recipe_entries", column)) return undefined;
  const entries = data.rows("tradeskill_recipe_entries", Number(recipe));
  if (item !== undefined) return entries.find((entry) => entry.number("item_id") === item)?.number(column) ?? 0;
  return entries.filter((entry) => entry.number(column)).map((entry) => entry.number("item_id") ?? 0);
}

export function questAnswer(
  data: GameData,
  lookup: ContentLookup,
  name: string,
  args: readonly Data[],
): Data | undefined {
  const [id, second, third] = args;
  if (Object.hasOwn(READERS, name)) return READERS[name]!(data, lookup, ...(args as never[]));
  const part = RECIPE_PARTS[/^get_recipe_([a-z]+)_(?:item_ids|count)$/.exec(name)?.[1] ?? ""];
  if (part) return recipeAnswer(data, part, args);
  const ofZone = name.startsWith("GetZone") && columnsOf(ZONE_COLUMNS).get(name.replace("GetZone", "Get"));
  if (ofZone) {
    const version = Number(ofZone.includes("#") ? third : second) || 0;
    return zoneCell(zoneRow(data, lookup.zoneName(Number(id)), version), ofZone, second);
  }
  const kind = SPELL_KINDS[/^Is(\w+)Spell$/.exec(name)?.[1] ?? ""];
  const column = columnsOf(SPELL_ID_COLUMNS).get(name);
  const spell = kind || column ? lookup.spells.row(Number(id)) : undefined;
  if (kind && spell) return numbered(spell, "effectid", EFFECT_SLOTS).some((effect) => kind.includes(effect!));
  return column && spell?.get(column);
}
