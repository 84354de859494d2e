import { field } from "../../base/fields/index.ts";

const { boolean, number, section } = field;

export const SIMULATE = section("What the host works out by itself. Turn off what your game does.", {
  movement: boolean("Whether NPCs walk here. If not, the game is told where they should go.").optional(true),
  respawning: boolean("Whether spawn points fill again. If not, the game is told when they should.").optional(true),
  death: boolean("Whether damage kills. If not, only a `kill` line does.").optional(true),
  arrival_distance: number("Without `movement`: how near to its goal an NPC has arrived.", { min: 0 }).optional(1),
});
