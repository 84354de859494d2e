// Numbers as words, and text for popups.

import { type Data, field } from "../../base/fields/index.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { entityList, quest } from "../../core/definitions/classes.ts";
import { COINS, hasCoins } from "../../core/world/goods/goods.ts";
import type { Character } from "../../core/world/players/character.ts";
import type { Zone } from "../../core/world/zone.ts";
import { COIN_FIELDS } from "../../protocol/config/common.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { checked, coded, table } from "../rows.ts";

const PLAYER_CLASSES = 16;
/** In the order of their bits. */
const PLAYER_RACES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 128, 130, 330, 522];
const DEITIES = { first: 201, last: 216, agnostic: [140, 396], all: 131071 };
const UNITS = [
  ["Day", 86_400, Infinity],
  ["Hour", 3600, 24],
  ["Minute", 60, 60],
  ["Second", 1, 60],
] as const;
const MOST_REPEATS = 1000;
const INDENT = "&nbsp;".repeat(8);
/** A popup is this many spaces wide to its middle, and a letter takes this share of one. */
const [HALF_WIDTH, LETTER_WIDTH] = [53, 0.8];
const PURSE = field.record("coins", COIN_FIELDS);

/** A function's names, what it names, the first id, the words, and the word for any other id. */
const NAMED = [
  ["getgendername~get_gender_name", "gender", 0, "Male,Female,Neuter", "Unknown"],
  [
    "getldonthemename~get_ldon_theme_name",
    "adventure theme",
    1,
    "Deepest Guk,Miragul's Menagerie,Mistmoore Catacombs,Rujarkian Hills,Takish-Hiz",
    "UNKNOWN LDON THEME",
  ],
  [
    "getconsiderlevelname~get_consider_level_name",
    "standing in `Faction`",
    1,
    "Ally,Warmly,Kindly,Amiably,Indifferently,Apprehensively,Dubiously,Threateningly,Scowls",
    "UNKNOWN CONSIDER LEVEL",
  ],
  [
    "getenvironmentaldamagename~get_environmental_damage_name",
    "kind of harm from the surroundings",
    250,
    "Lava,Drowning,Falling,Trap",
    "UNKNOWN ENVIRONMENTAL DAMAGE",
  ],
  [
    "getlanguagename~get_language_name",
    "language",
    0,
    "Common Tongue,Barbarian,Erudian,Elvish,Dark Elvish,Dwarvish,Troll,Ogre,Gnomish,Halfling,Thieves Cant,Old Erudian,Elder Elvish,Froglok,Goblin,Gnoll,Combine Tongue,Elder Teir'Dal,Lizardman,Orcish,Faerie,Dragon,Elder Dragon,Dark Speech,Vah Shir,Alaran,Hadal,Unknown",
    "UNKNOWN LANGUAGE",
  ],
] as const;

export function classBit(id: number): number {
  return id >= 1 && id <= PLAYER_CLASSES ? 1 << (id - 1) : 0;
}

export function raceBit(id: number): number {
  return PLAYER_RACES.includes(id) ? 1 << PLAYER_RACES.indexOf(id) : 0;
}

export function deityBit(id: number): number {
  if (DEITIES.agnostic.includes(id)) return 1;
  return id >= DEITIES.first && id <= DEITIES.last ? 2 << (id - DEITIES.first) : DEITIES.all;
}

/** "a", "a and b", "a, b, and c". */
function listed(parts: readonly string[]): string {
  return parts.length <= 2 ? parts.join(" and ") : `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}`;
}

function moneyInWords(given: Data): string {
  const purse = checked(PURSE, given);
  const parts = COINS.flatMap((coin) => (purse[coin] ? `${purse[coin].toLocaleString("en-US")} ${coin}` : []));
  return hasCoins(purse) ? listed(parts) : "";
}

function timeInWords(seconds: number): string {
  const parts = UNITS.flatMap(([unit, length, most]) => {
    const count = Math.floor(seconds / length) % most;
    return count > 0 ? `${count} ${unit}${count === 1 ? "" : "s"}` : [];
  });
  return seconds > 0 ? listed(parts) : "Unknown";
}

function repeated(text: string, count: number): string {
  if (count < 0 || count > MOST_REPEATS) throw new ScriptError(`"count" must be from 0 to ${MOST_REPEATS}.`);
  return text.repeat(count);
}

function centred(text: string): string {
  const spaces = Math.ceil(HALF_WIDTH - text.replace(/<[^<>]*>/g, "").length * LETTER_WIDTH);
  return text && `${"&nbsp;".repeat(Math.max(0, spaces))} ${text}`;
}

function characterWithId({ world, runner }: Zone, id: number): Character | undefined {
  runner.charge(world.characters.size);
  return [...world.characters.values()].find((each) => each.id === id);
}

const MET = "Known without asking for a character that this host has met.";

export const WORDS: readonly LazyTable[] = [
  coded(quest, ({ know, model }) => [
    NAMED.map(([names, what, first, words, other]) =>
      model(
        `${names}(id) text - The name of a ${what}.`,
        (_frame, id: number) => words.split(",")[id - first] ?? other,
      ),
    ),
    model("get_class_bitmask(class) integer - A class, as the bit that items have for it.", (_frame, id: number) =>
      classBit(id),
    ),
    model("get_race_bitmask(race) integer - A race, as the bit that items have for it.", (_frame, id: number) =>
      raceBit(id),
    ),
    model("get_deity_bitmask(deity) integer - A deity, as the bit that items have for it.", (_frame, id: number) =>
      deityBit(id),
    ),
    model(
      'convert_money_to_string(coins:data) text - `{gold: 2, copper: 5}` as "2 gold and 5 copper".',
      (_frame, coins: Data) => moneyInWords(coins),
    ),
    model(
      "convert_money_to_string(coin:text amount ...more:text) text - The same, from each coin's name and its amount in turn.",
      (_frame, coin: string, amount: number, more: string[]) => {
        const pairs = more.flatMap((name, index) => (index % 2 === 0 ? [[name, more[index + 1] ?? 0]] : []));
        return moneyInWords(Object.fromEntries([[coin, amount], ...pairs]));
      },
    ),
    model(
      'secondstotime~seconds_to_time(seconds) text - A span such as "1 Hour and 5 Minutes".',
      (_frame, seconds: number) => timeInWords(seconds),
    ),
    model(
      "popupbreak~popup_break(| count) text - Line breaks for a popup; by default, one.",
      (_frame, count: number = 1) => repeated("<br>", count),
    ),
    model(
      "popupindent~popup_indent(| count) text - Indents for a popup; by default, one.",
      (_frame, count: number = 1) => repeated(INDENT, count),
    ),
    model(
      "popupcentermessage~popup_center_message(text) text - Text with the spaces that put it in the middle of a popup.",
      (_frame, text: string) => centred(text),
    ),
    model(
      "popuplink~popup_link(url:text | text) text - A web link for a popup.",
      (_frame, url: string, text?: string) => url && `<a href="${url}">${text || url}</a>`,
    ),
    model(
      "popuptable~popup_table(rows:text) text - A table for a popup.",
      (_frame, rows: string) => rows && `<table>${rows}</table>`,
    ),
    model(
      "popuptablerow~popup_table_row(cells:text) text - A row of such a table.",
      (_frame, cells: string) => cells && `<tr>${cells}</tr>`,
    ),
    model(
      "popuptablecell~popup_table_cell(| text) text - A cell of such a row.",
      (_frame, text: string = "") => `<td>${text}</td>`,
    ),
    know(
      `getcharidbyname~get_char_id_by_name(name) integer - A character's id, or 0. ${MET}`,
      ({ zone }, name: string) => zone.world.characters.get(name.toLowerCase())?.id,
    ),
    know(
      `getcharnamebyid~get_char_name_by_id(character_id) text - A character's name. ${MET}`,
      ({ zone }, id: number) => characterWithId(zone, id)?.name,
    ),
    (["group", "raid"] as const).map((kind) =>
      know(
        `get${kind}idbycharid~get_${kind}_id_by_char_id(character_id) integer - The id of a character's ${kind}, or 0. ${MET}`,
        ({ zone }, id: number) => {
          const character = characterWithId(zone, id);
          return character && (character[kind]?.id ?? 0);
        },
      ),
    ),
    know(
      "getnpcnamebyid~get_npc_name_by_id(npc_id) text - An NPC type's name. Known without asking for a type that the host knows.",
      ({ zone }, id: number) => zone.world.lookup.knownNpcType(id)?.name,
    ),
    know(
      "getcleannpcnamebyid~get_clean_npc_name_by_id(npc_id) text - The same, as players see it.",
      ({ zone }, id: number) =>
        zone.world.lookup.knownNpcType(id)?.name.replaceAll("_", " ").replace(/[#\d]/g, "").trim(),
    ),
    know(
      "getfactionname~get_faction_name(faction_id) text - A faction's name. Known without asking if world.yaml gives it.",
      ({ zone }, id: number) => zone.world.lookup.factions.get(id)?.name,
    ),
  ]),
  table(
    quest,
    `getbodytypename~get_body_type_name(body_type) text - The name of one of \`BT\`.
    get_pet_command_name(command) text - The name of an order to a pet.
    get_pet_type_name(type) text - The name of a kind of pet.
    gethexcolorcode~get_hex_color_code(color:text) text - A color of the game's popups, such as "royal_blue", as "#4169E1".
    popupcolormessage~popup_color_message(color:text text) text - Text for a popup, in one of the game's named colors.`,
  ),
  coded(entityList, ({ model }) => [
    model("RemoveNumbers(name) text - A name without its digits.", (_self, name: string) => name.replace(/\d/g, "")),
  ]),
];
