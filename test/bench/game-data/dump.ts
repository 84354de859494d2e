// A made-up dump in mysqldump's form, whose tables are as long and as wide as a full server's.

import { closeSync, openSync, writeSync } from "node:fs";
import { Random } from "../../../engine/core/world/random.ts";

const STATEMENT_LENGTH = 1_000_000;
const FULL = {
  zones: 500,
  npcs: 70_000,
  items: 120_000,
  points: 170_000,
  waypoints: 900_000,
  lists: 50_000,
  spells: 40_000,
};
const WAYPOINTS_A_GRID = 30;
const TYPES: Record<string, string> = {
  i: "int NOT NULL DEFAULT 0",
  f: "float NOT NULL DEFAULT 0",
  t: "varchar(64) DEFAULT ''",
};

/** `columns` are `name:type`. `spare` more follow them, of which every tenth is text. */
type Table = [
  name: string,
  rows: number,
  columns: string,
  spare: number,
  keys: string,
  row: (index: number) => unknown[],
];

function tablesOf(scale: number, random: Random): Table[] {
  const size = Object.fromEntries(Object.entries(FULL).map(([name, count]) => [name, Math.round(count * scale)]));
  const { zones, npcs, items, points, waypoints, lists, spells } = size;
  const upTo = (most: number): number => 1 + Math.floor(random.next() * most);
  const place = (): string[] => [1, 2, 3, 4].map(() => (random.next() * 2000 - 1000).toFixed(3));
  const word = (): string => upTo(1e9).toString(36);
  const grids = waypoints / WAYPOINTS_A_GRID / zones;
  const zoneOf = (index: number, count: number): number => 1 + Math.floor((index * zones) / count);
  const PLACE = "x:f y:f z:f heading:f";
  const ID = "PRIMARY KEY (id)";
  // biome-ignore format: a table
  return [
    ["zone", zones, "id:i zoneidnumber:i short_name:t long_name:t", 95, ID, (i) => [i + 1, i + 1, `'zone${i + 1}'`, `'The ${word()}'`]],
    ["npc_types", npcs, "id:i name:t level:i hp:i loottable_id:i", 125, ID, (i) => [i + 1, `'a_${word()}'`, upTo(70), upTo(1e5), upTo(lists / 2)]],
    ["items", items, "id:i Name:t stackable:i nodrop:i", 281, `${ID}, KEY (Name)`, (i) => [i + 1, `'Ren\\'s ${word()} of ${word()}'`, upTo(2) - 1, 1]],
    ["spells_new", spells, "id:i name:t", 235, ID, (i) => [i + 1, `'${word()}'`]],
    ["spawn2", points, `id:i spawngroupID:i zone:t ${PLACE} respawntime:i pathgrid:i`, 10, `${ID}, KEY (zone)`,
      (i) => [i + 1, i + 1, `'zone${zoneOf(i, points)}'`, ...place(), 640, i % 6 === 0 ? upTo(grids) : 0]],
    ["spawngroup", points, "id:i name:t", 11, ID, (i) => [i + 1, `'${word()}'`]],
    ["spawnentry", points * 2, "spawngroupID:i npcID:i chance:i", 7, "PRIMARY KEY (spawngroupID, npcID)",
      (i) => [1 + (i >> 1), (zoneOf(i, points * 2) - 1) * (npcs / zones) + 2 * upTo(npcs / zones / 2) - (i % 2), 50]],
    ["grid", grids * zones, "id:i zoneid:i type:i", 1, "PRIMARY KEY (zoneid, id)", (i) => [1 + (i % grids), zoneOf(i, grids * zones), 3]],
    ["grid_entries", waypoints, `gridid:i zoneid:i number:i ${PLACE} pause:i`, 1, "PRIMARY KEY (zoneid, gridid, number)",
      (i) => [1 + (Math.floor(i / WAYPOINTS_A_GRID) % grids), zoneOf(i, waypoints), 1 + (i % WAYPOINTS_A_GRID), ...place(), upTo(30)]],
    ["doors", zones * 40, "id:i doorid:i zone:t name:t", 33, ID, (i) => [i + 1, i % 40, `'zone${zoneOf(i, zones * 40)}'`, `'${word()}'`]],
    ["loottable", lists / 2, "id:i mincash:i maxcash:i", 7, ID, (i) => [i + 1, 0, upTo(5000)]],
    ["loottable_entries", lists, "loottable_id:i lootdrop_id:i probability:f", 3, "PRIMARY KEY (loottable_id, lootdrop_id)", (i) => [1 + (i >> 1), i + 1, 100]],
    ["lootdrop", lists, "id:i name:t", 4, ID, (i) => [i + 1, `'${word()}'`]],
    ["lootdrop_entries", lists * 4, "lootdrop_id:i item_id:i chance:f", 12, "PRIMARY KEY (lootdrop_id, item_id)", (i) => [1 + (i >> 2), 4 * upTo(items / 4) - (i % 4), 10]],
  ];
}

export function writeDump(path: string, scale: number): void {
  const random = new Random(1, "dump");
  const file = openSync(path, "w");
  const isText = (index: number): boolean => index % 10 === 9;
  // Most of a real row is zeros.
  const spareValue = (index: number): unknown =>
    isText(index) ? "''" : random.next() < 0.8 ? 0 : Math.floor(random.next() * 300) - 1;
  writeSync(file, "/*!40014 SET UNIQUE_CHECKS=0, FOREIGN_KEY_CHECKS=0 */;\n");
  for (const [name, count, columns, spare, keys, row] of tablesOf(scale, random)) {
    const spares = Array.from({ length: spare }, (_, index) => index);
    const all = [...columns.split(" "), ...spares.map((index) => `spare${index}:${isText(index) ? "t" : "i"}`)];
    const definitions = all.map((column) => `\`${column.slice(0, -2)}\` ${TYPES[column.at(-1)]}`);
    writeSync(
      file,
      `CREATE TABLE \`${name}\` (\n  ${[...definitions, keys].join(",\n  ")}\n) ENGINE=InnoDB DEFAULT CHARSET=latin1;\n`,
    );
    let rows = "";
    for (let index = 0; index < count; index++) {
      rows += `${rows && ",\n"}(${[...row(index), ...spares.map(spareValue)]})`;
      if (rows.length < STATEMENT_LENGTH && index < count - 1) continue;
      writeSync(file, `INSERT INTO \`${name}\` VALUES\n${rows};\n`);
      rows = "";
    }
  }
  closeSync(file);
}
