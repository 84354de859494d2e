export {
  type Cell,
  GAME_DATA_FILE,
  type Key,
  storedKey,
  storedName,
  TABLES,
  type TableName,
  type TableSpec,
} from "./format.ts";
export { GameData } from "./reader.ts";
export type { DataRow } from "./row.ts";
