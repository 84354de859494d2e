// The classes that scripts see. Only types come from world/, so that anything may import this file.

import type { Frame } from "../runtime/frame.ts";
import type { Entity } from "../world/entity.ts";
import type { EntityList } from "../world/entity-list.ts";
import type { Mob } from "../world/mob.ts";
import type { Npc } from "../world/npc.ts";
import type { Player } from "../world/player.ts";
import type { Zone } from "../world/zone.ts";
import { ApiClass } from "./define.ts";

export const quest = new ApiClass<Frame>("quest", "Acts for the entity whose event is running.");
export const entity = new ApiClass<Entity>("Entity", "Anything that receives events and can own timers.");
export const mob = new ApiClass<Mob>("Mob", "An NPC or a player.", entity);
export const npc = new ApiClass<Npc>("NPC", "A character that the game plays.", mob);
export const client = new ApiClass<Player>("Client", "A player.", mob);
export const zone = new ApiClass<Zone>("Zone", "The zone itself.", entity);
export const entityList = new ApiClass<EntityList>("EntityList", "Finds the zone's entities.");
export const item = new ApiClass<Entity>("Item", "One stack of an item: carried, offered or dropped.", entity);
export const spell = new ApiClass<Entity>(
  "Spell",
  "A spell, whose script hears when it lands, ticks and fades.",
  entity,
);
export const door = new ApiClass<Entity>("Door", "A door, lift or lever.", entity);
export const groundObject = new ApiClass<Entity>(
  "GroundObject",
  "An item on the ground, or a fixed container.",
  entity,
);
export const corpse = new ApiClass<Mob>("Corpse", "What an NPC or a player left on dying.", mob);
export const encounter = new ApiClass<Entity>("Encounter", "A loaded encounter script.", entity);
