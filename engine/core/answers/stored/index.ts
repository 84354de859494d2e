// Answers to asked functions, from the game data.

import type { Data, Field } from "../../../base/fields/index.ts";
import type { DataRow, GameData } from "../../../storage/game-data/index.ts";
import { zoneRow } from "../../config/game-data/zones.ts";
import type { Subject } from "../../definitions/function.ts";
import type { Item } from "../../world/goods/item.ts";
import type { Npc } from "../../world/npc.ts";
import type { Door } from "../../world/places/door.ts";
import type { GroundObject } from "../../world/places/ground-object.ts";
import type { ItemRecord } from "../../world/records.ts";
import type { Spell } from "../../world/spell.ts";
import * as lists from "./columns.ts";
import { questAnswer, zoneCell } from "./quest.ts";

type RowOf = (self: never, data: GameData) => DataRow | undefined;

function itemRow({ zone, itemId }: Item | ItemRecord): DataRow | undefined {
  return typeof itemId === "number" ? zone.world.lookup.items.row(itemId) : undefined;
}

function doorRow({ zone, doorId }: Door, data: GameData): DataRow | undefined {
  if (zone.world.lookup.zoneConfig(zone.shortName).doors.has(doorId)) return undefined;
  const isItsVersion = (row: DataRow): boolean => [zone.version, -1].includes(row.number("version") ?? 0);
  return data.rows("doors", zone.shortName).findLast((row) => row.number("doorid") === doorId && isItsVersion(row));
}

function objectRow({ zone, objectId }: GroundObject, data: GameData): DataRow | undefined {
  if (zone.world.lookup.zoneConfig(zone.shortName).objects.has(objectId)) return undefined;
  return data.rows("object", zone.zoneId).find((row) => row.number("id") === objectId);
}

/** By the name of the API class: its functions' columns, and how to find an object's row. */
const RECORDS: Readonly<Record<string, readonly [columns: string, rowOf: RowOf]>> = {
  ItemData: [lists.ITEM_COLUMNS, itemRow],
  Item: [lists.HELD_ITEM_COLUMNS, itemRow],
  Spell: [lists.SPELL_COLUMNS, ({ zone, spellId }: Spell) => zone.world.lookup.spells.row(spellId)],
  NPC: [lists.NPC_COLUMNS, ({ zone, typeId }: Npc) => zone.world.lookup.npcTypes.row(typeId)],
  Door: [lists.DOOR_COLUMNS, doorRow],
  GroundObject: [lists.OBJECT_COLUMNS, objectRow],
};
/** A mob's functions that have nothing to do with the mob. */
const QUEST_TWINS: Readonly<Record<string, string>> = { GetItemStat: "getitemstat", GetSpellStat: "getspellstat" };

function find(self: Subject, data: GameData, name: string, args: readonly Data[]): Data | undefined {
  const { zone } = self;
  const className = "apiClass" in self ? self.apiClass.name : "quest";
  if (className === "Zone" || name === "ishotzone") {
    const column = lists.columnsOf(lists.ZONE_COLUMNS).get(name === "ishotzone" ? "IsHotzone" : name);
    return column && zoneCell(zoneRow(data, zone.shortName, zone.version), column, args[0]);
  }
  if (className === "quest" || name in QUEST_TWINS)
    return questAnswer(data, zone.world.lookup, QUEST_TWINS[name] ?? name, args);
  const [columns, rowOf] = RECORDS[className] ?? [];
  const column = columns && lists.columnsOf(columns).get(name);
  return column && rowOf!(self as never, data)?.get(column.replace("#", String(Number(args[0]) + 1)));
}

/** Undefined if the game data does not say. */
export function storedAnswer(self: Subject, name: string, args: readonly Data[], returns: Field): Data | undefined {
  const { data } = self.zone.world.lookup;
  if (!data) return undefined;
  const value = find(self, data, name, args);
  if (value === undefined || Array.isArray(value)) return value;
  if (returns.kind === "text") return String(value);
  const number = Number(value);
  if (!Number.isFinite(number)) return undefined;
  return returns.kind === "boolean" ? number !== 0 : returns.isInteger ? Math.trunc(number) : number;
}
