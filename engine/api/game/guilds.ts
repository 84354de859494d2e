import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { quest } from "../../core/definitions/classes.ts";
import { forwarded } from "../commands.ts";

export const GUILDS: readonly LazyTable[] = [
  lazy(quest, () => forwarded(quest, [["createguild", "name:text leader:text", "Founds a guild.", "create_guild"]])),
];
