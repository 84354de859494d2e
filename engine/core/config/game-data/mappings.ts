// EQEmu's rows as world.yaml's entries. A column that is missing leaves the default.

import type { ValueOf } from "../../../base/fields/index.ts";
import { SECOND } from "../../../base/input/duration.ts";
import {
  type FACTION,
  type ItemType,
  type NPC_TYPE,
  PLAIN_ITEM,
  PLAIN_NPC,
} from "../../../protocol/config/catalogue.ts";
import { SPELL_TYPE, type SpellType } from "../../../protocol/config/spells.ts";
import type { DataRow } from "../../../storage/game-data/index.ts";
import type { Mapping } from "./catalogue.ts";

/** The `runspeed` of an NPC with the default speeds. */
const USUAL_RUNSPEED = 1.25;
const BUFF_TICK = 6 * SECOND;
const EFFECT_SLOTS = 12;
const NO_EFFECT = 254;
const PERMANENT_FORMULAS: ReadonlySet<number> = new Set([50, 51]);
/** Where a spell sets no longest duration, or is permanent: 1000 hours. */
const ENDLESS_TICKS = 600_000;

/** Undefined for 0 and below, which EQEmu writes for "none". */
export function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

export const NPC_TYPES: Mapping<ValueOf<typeof NPC_TYPE>> = {
  table: "npc_types",
  convert(row, data) {
    const list = row.number("npc_faction_id") ?? 0;
    const hits = data.rows("npc_faction_entries", list).filter((hit) => hit.number("value"));
    const pace = (positive(row.number("runspeed")) ?? USUAL_RUNSPEED) / USUAL_RUNSPEED;
    return {
      ...PLAIN_NPC,
      name: row.text("name") || String(row.number("id")),
      level: positive(row.number("level")) ?? PLAIN_NPC.level,
      hp: positive(row.number("hp")) ?? PLAIN_NPC.hp,
      race: row.number("race") ?? PLAIN_NPC.race,
      class: row.number("class") ?? PLAIN_NPC.class,
      gender: row.number("gender") ?? PLAIN_NPC.gender,
      body_type: row.number("bodytype") ?? PLAIN_NPC.body_type,
      faction: positive(data.row("npc_faction", list)?.number("primaryfaction")) ?? 0,
      faction_hits: new Map(hits.map((hit) => [hit.number("faction_id") ?? 0, hit.number("value")!])),
      multiquest: Boolean(row.number("multiquest_enabled")),
      walk_speed: PLAIN_NPC.walk_speed * pace,
      run_speed: PLAIN_NPC.run_speed * pace,
    };
  },
};

/** As EQEmu looks for it: by `scriptfileid`, then by `charmfile`, then by the item's id. */
function itemScript(row: DataRow): string | undefined {
  const number = positive(row.number("scriptfileid"));
  return number === undefined ? row.text("charmfile") || undefined : `script_${number}`;
}

export const ITEMS: Mapping<ItemType> = {
  table: "items",
  convert: (row) => ({
    ...PLAIN_ITEM,
    name: row.text("name") || `item ${row.number("id")}`,
    script: itemScript(row),
    spell: positive(row.number("clickeffect")) ?? 0,
    stackable: row.number("stackable") !== 0,
    // EQEmu's column says 0 for an item that cannot be dropped.
    no_drop: row.number("nodrop") === 0,
    quest_item: Boolean(row.number("questitemflag")),
    pet_usable: row.number("slots") !== 0 || Boolean(row.number("bagslots")),
  }),
};

export const FACTIONS: Mapping<ValueOf<typeof FACTION>> = {
  table: "faction_list",
  convert: (row) => ({ name: row.text("name"), base: row.number("base") ?? 0 }),
};

/** The longest that it can last. The game shortens that for a caster of low level. */
function buffTicks(row: DataRow): number {
  const formula = row.number("buffdurationformula") ?? 0;
  if (formula === 0) return 0;
  return (PERMANENT_FORMULAS.has(formula) ? undefined : positive(row.number("buffduration"))) ?? ENDLESS_TICKS;
}

export const SPELLS: Mapping<SpellType> = {
  table: "spells_new",
  convert(row) {
    const slots = Array.from({ length: EFFECT_SLOTS }, (_, slot) => row.number(`effectid${slot + 1}`) ?? NO_EFFECT);
    return {
      ...SPELL_TYPE.read({}),
      name: row.text("name"),
      cast_time: positive(row.number("cast_time")) ?? 0,
      duration: buffTicks(row) * BUFF_TICK,
      beneficial: Boolean(row.number("goodeffect")),
      effects: slots.filter((effect) => effect !== NO_EFFECT),
    };
  },
};
