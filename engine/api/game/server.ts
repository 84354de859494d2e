// The game server's own settings and logs.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { item, quest, spell } from "../../core/definitions/classes.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown } from "../settings.ts";

export const SERVER: readonly LazyTable[] = [
  coded(quest, ({ act, know, model }) => [
    know(
      'get_rule(rule:text) text - The value of one of the server\'s rules, such as "Character:MaxLevel". Known without asking once a script of this zone has set it.',
      ({ zone }, rule: string) => getKnown(zone, "get_rule", rule),
    ),
    act(
      "set_rule(rule:text value:text) - Sets one of the server's rules, for this zone.",
      ({ zone }, rule: string, value: string) => setKnown(zone, "get_rule", value, rule),
    ),
    ["combat", "spells"].map((subject) =>
      model(`log_${subject}(text) - Writes to the log, as \`print\` does.`, (frame, text: string) =>
        frame.zone.note("print", text, frame.script.file),
      ),
    ),
    model("get_quest_item Item - The item whose script is running.", ({ self }) =>
      self.apiClass === item ? self : null,
    ),
    model("get_quest_spell Spell - The spell whose script is running.", ({ self }) =>
      self.apiClass === spell ? self : null,
    ),
    model(
      'get_encounter text - The name of the encounter whose script is running, or "".',
      ({ script }) => /(?:^|\/)encounters\/([^/]+)\.\w+$/.exec(script.file)?.[1] ?? "",
    ),
  ]),
  table(
    quest,
    `clear_npctype_cache(npc_id) - Has the game read an NPC type again; -1 is all.
    reloadzonestaticdata - Has the game read this zone's doors, objects and settings again.
    processmobswhilezoneempty~process_mobs_while_zone_empty(on:flag) - Sets whether the game moves NPCs while no player is here.
    map_opcodes - Has the game hand its packets to their usual handlers again.
    clear_opcode(opcode:text) - Has the game stop handling the packets of one of \`Opcode\`.
    qs_send_query(sql:text) - Has the game send SQL to its server of logs.`,
  ),
];

export const RECIPES: readonly LazyTable[] = [
  table(
    quest,
    `getrecipemadecount~get_recipe_made_count(recipe_id) integer @player - How often the event's player has made a recipe.
    get_recipe_component_item_ids(recipe_id) integer[] - The items that a recipe takes.
    get_recipe_container_item_ids(recipe_id) integer[] - The containers in which a recipe can be made.
    get_recipe_success_item_ids(recipe_id) integer[] - The items that a recipe makes.
    get_recipe_fail_item_ids(recipe_id) integer[] - The items that come back when a recipe fails.
    get_recipe_salvage_item_ids(recipe_id) integer[] - The items that can be saved when a recipe fails.
    get_recipe_component_count(recipe_id item_id) integer - How many of an item a recipe takes.
    get_recipe_success_count(recipe_id item_id) integer - How many of an item a recipe makes.
    get_recipe_fail_count(recipe_id item_id) integer - How many of an item come back when a recipe fails.
    get_recipe_salvage_count(recipe_id item_id) integer - How many of an item can be saved when a recipe fails.`,
  ),
];
