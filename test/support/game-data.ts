import { join } from "node:path";
import { GAME_DATA_FILE, storedKey, storedName, TABLES } from "../../engine/storage/game-data/index.ts";
import { GameDataWriter } from "../../engine/storage/game-data/writer.ts";

/** Writes a world's game-data.db from rows as objects, by table. Columns are in lower case. */
export function writeGameData(folder, tables) {
  const writer = new GameDataWriter(join(folder, GAME_DATA_FILE));
  for (const [name, rows] of Object.entries(tables)) {
    const table = writer.start(name);
    const spec = TABLES[name];
    table.columns.push(...new Set(rows.flatMap(Object.keys)));
    for (const row of rows) {
      const cells = JSON.stringify(table.columns.map((column) => row[column] ?? null));
      const title = row[spec.name] === undefined ? null : storedName(row[spec.name]);
      table.add(storedKey(spec.key.map((column) => row[column])), title, cells);
    }
  }
  return writer.commit();
}
