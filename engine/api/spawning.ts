import { field } from "../fields/index.ts";
import { depop, spawnByType } from "../world/spawning.ts";
import { npc, quest } from "./classes.ts";
import type { ApiFunction } from "./define.ts";

const { integer, number } = field;

export const SPAWNING: readonly ApiFunction[] = [
  quest.modelled("spawn2", {
    doc: "Spawns an NPC and returns its entity id. Its EVENT_SPAWN runs inside this call.",
    params: [
      integer("npc_id"),
      integer("grid"),
      integer("unused"),
      number("x"),
      number("y"),
      number("z"),
      number("h").optional(0),
    ],
    returns: integer(),
    run: ({ zone }, type, grid, _unused, x, y, z, h) => spawnByType(zone, type, { x, y, z, h }, grid).id,
  }),
  quest.modelled("depop", {
    doc: "Removes this NPC once the handler has ended; with a type id, removes one NPC of that type now.",
    lua: "depop",
    params: [integer("npc_id").optional(0)],
    run: (frame, type) => {
      const leaving = type === 0 ? frame.requireNpc() : frame.zone.entities.firstOfType(type);
      if (leaving) depop(leaving);
    },
  }),
  npc.modelled("Depop", { doc: "Removes this NPC.", run: (self) => depop(self) }),
];
