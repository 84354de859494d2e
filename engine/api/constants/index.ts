import { EVENTS } from "../../core/events/index.ts";
import { type ConstantTable, lazyTable } from "../../protocol/constant-table.ts";
import * as zones from "../../protocol/zone-ids.ts";
import * as character from "./character.ts";
import * as items from "./items.ts";
import * as messages from "./messages.ts";
import * as rules from "./rules.ts";
import * as server from "./server.ts";

/** Where the `Event` table spells an event differently from its handler, or several events share a Lua name. */
const EVENT_SPELLINGS: Readonly<Record<string, string>> = {
  slay: "EVENT_SLAY",
  spell_effect: "EVENT_SPELL_EFFECT_CLIENT",
  spell_buff_tic: "EVENT_SPELL_EFFECT_BUFF_TIC_CLIENT",
  aa_gained: "EVENT_AA_GAIN",
  aa_exp_gained: "EVENT_AA_EXP_GAIN",
  read: "EVENT_READ_ITEM",
};

const Event = lazyTable("Events by their Lua names, for `register_npc_event` and the like.", () => [
  ...EVENTS.flatMap(({ name, lua }): [string, string][] => (lua ? [[lua.replace(/^event_/, ""), name]] : [])),
  ...Object.entries(EVENT_SPELLINGS),
]);

/** Frozen globals of every script, by name. A zone's sandbox gets a table when a script first reads it. */
export const CONSTANTS: Readonly<Record<string, ConstantTable>> = Object.fromEntries(
  // Sorted, as the order of a module's exports differs between loaders.
  Object.entries({ ...character, ...items, ...messages, ...rules, ...server, ...zones, Event }).sort(([a], [b]) =>
    a < b ? -1 : 1,
  ),
);
