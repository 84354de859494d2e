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
