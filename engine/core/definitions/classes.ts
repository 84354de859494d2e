// The classes that scripts see. Only types come from world/, so that anything may import this file.

import type { Frame } from "../runtime/frame.ts";
import type { HateEntry } from "../world/combat/hate.ts";
import type { Encounter } from "../world/encounters.ts";
import type { Entity } from "../world/entity.ts";
import type { EntityList } from "../world/entity-list.ts";
import type { Corpse } from "../world/goods/corpse.ts";
import type { Inventory } from "../world/goods/inventory.ts";
import type { Item } from "../world/goods/item.ts";
import type { Expedition } from "../world/instances/expedition.ts";
import type { Mob } from "../world/mob.ts";
import type { Npc } from "../world/npc.ts";
import type { Packet } from "../world/packet.ts";
import type { Door } from "../world/places/door.ts";
import type { GroundObject } from "../world/places/ground-object.ts";
import type { SpawnPoint } from "../world/places/spawn-point.ts";
import type { Player } from "../world/player.ts";
import type { Party } from "../world/players/parties.ts";
import type { Bonuses, BuffRecord, ItemRecord } from "../world/records.ts";
import type { Spell } from "../world/spell.ts";
import type { Database, Statement } from "../world/sql.ts";
import type { Zone } from "../world/zone.ts";
import { ApiClass } from "./function.ts";

export const quest = new ApiClass<Frame>("quest", "Acts for the entity whose event is running.");
export const entity = new ApiClass<Entity>("Entity", "Anything that receives events and can own timers.");
export const mob = new ApiClass<Mob>("Mob", "An NPC or a player.", entity);
export const npc = new ApiClass<Npc>("NPC", "A character that the game plays.", mob);
export const client = new ApiClass<Player>("Client", "A player.", mob);
export const zone = new ApiClass<Zone>("Zone", "The zone itself.", entity);
export const entityList = new ApiClass<EntityList>("EntityList", "Finds the zone's entities.");
export const item = new ApiClass<Item>("Item", "One stack of an item: carried, offered or dropped.", entity);
export const inventory = new ApiClass<Inventory>("Inventory", "What a player carries and wears.");
export const spell = new ApiClass<Spell>(
  "Spell",
  "A spell, whose script hears when it lands, ticks and fades.",
  entity,
);
export const door = new ApiClass<Door>("Door", "A door, lift or lever.", entity);
export const groundObject = new ApiClass<GroundObject>(
  "GroundObject",
  "An item on the ground, or a fixture such as a forge.",
  entity,
);
export const corpse = new ApiClass<Corpse>("Corpse", "What an NPC or a player left on dying.", mob);
export const encounter = new ApiClass<Encounter>("Encounter", "A loaded encounter script.", entity);
export const hateEntry = new ApiClass<HateEntry>("HateEntry", "One enemy on an NPC's hate list.");
export const spawnPoint = new ApiClass<SpawnPoint>("Spawn", "A place where an NPC appears, and comes back.");
export const group = new ApiClass<Party>("Group", "Up to six players who fight together.");
export const raid = new ApiClass<Party>("Raid", "Several groups that fight together.");
export const expedition = new ApiClass<Expedition>("Expedition", "An instance with a name, members and lockouts.");
export const bot = new ApiClass<Npc>(
  "Bot",
  "A companion that the game plays for a player: an NPC with the role `bot`.",
  npc,
);
export const merc = new ApiClass<Npc>("Merc", "A hired fighter: an NPC with the role `merc`.", npc);
export const itemData = new ApiClass<ItemRecord>(
  "ItemData",
  "An item's entry in the game's database. Its questions are on `item <id>`.",
);
export const statBonuses = new ApiClass<Bonuses>(
  "StatBonuses",
  "What a mob's items, spells or advancements add to it. Its questions are on a name such as `Aria's item bonuses`.",
);
export const buff = new ApiClass<BuffRecord>(
  "Buff",
  "A spell that lasts on a mob. Its questions are on a name such as `Aria's spell 12`.",
);
export const packet = new ApiClass<Packet>(
  "Packet",
  "Bytes for a game client, made by `quest.packet`. Numbers are little-endian.",
);
export const database = new ApiClass<Database>(
  "Database",
  "A connection to the game's database, made by `quest.database`. The game runs the SQL.",
);
export const statement = new ApiClass<Statement>(
  "Statement",
  "A prepared SQL statement, and the rows that it has found.",
);
