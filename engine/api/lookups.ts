import { field } from "../fields/index.ts";
import { client, entityList, mob, npc } from "./classes.ts";
import type { ApiFunction } from "./define.ts";

export const LOOKUPS: readonly ApiFunction[] = [
  entityList.modelled("GetMobByID", {
    doc: "The NPC or player with this entity id.",
    params: [field.integer("id")],
    returns: mob.field().orNull(),
    run: (self, id) => self.mobs.get(id) ?? null,
  }),
  entityList.modelled("GetNPCByNPCTypeID", {
    doc: "The oldest NPC of a type.",
    aliases: ["GetMobByNpcTypeID"],
    params: [field.integer("npc_id")],
    returns: npc.field().orNull(),
    run: (self, type) => self.firstOfType(type) ?? null,
  }),
  entityList.modelled("GetNPCList", {
    doc: "All NPCs in the zone, oldest first.",
    returns: field.list("", npc.field()),
    run: (self) => [...self.npcs],
  }),
  entityList.modelled("GetClientList", {
    doc: "All players in the zone, in order of arrival.",
    returns: field.list("", client.field()),
    run: (self) => [...self.players],
  }),
];
