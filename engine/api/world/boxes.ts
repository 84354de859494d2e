import { field, type ValuesOf } from "../../base/fields/index.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Npc } from "../../core/world/npc.ts";
import { addScriptArea } from "../../core/world/places/borders.ts";
import type { Box } from "../../core/world/places/box-index.ts";
import { ANY_HEIGHT } from "../../protocol/config/zone-config.ts";

const { boolean, integer, number } = field;

const BOX = [
  number("min_x"),
  number("max_x"),
  number("min_y"),
  number("max_y"),
  number("min_z").optional(-ANY_HEIGHT),
  number("max_z").optional(ANY_HEIGHT),
] as const;

function boxOf(...[min_x, max_x, min_y, max_y, min_z, max_z]: ValuesOf<typeof BOX>): Box {
  return { min_x, max_x, min_y, max_y, min_z, max_z };
}

function setProximity(self: Npc, box: Box, listens: boolean | undefined): void {
  self.zone.borders.setProximity(self, box);
  if (listens !== undefined) self.zone.borders.setListening(self, listens);
}

const listens = boolean("say").optional();

export const BOXES: readonly ApiFunction[] = [
  quest.modelled("set_proximity", {
    doc: "Gives this NPC a fixed box, for EVENT_ENTER and EVENT_EXIT. With `say` it also gets EVENT_PROXIMITY_SAY.",
    example: "quest.set_proximity(x - 20, x + 20, y - 20, y + 20);",
    lua: "set_proximity",
    params: [...BOX, listens],
    needs: "npc",
    run: (frame, x1, x2, y1, y2, z1, z2, say) => setProximity(frame.requireNpc(), boxOf(x1, x2, y1, y2, z1, z2), say),
  }),
  quest.modelled("set_proximity_range", {
    doc: "As `set_proximity`, reaching this far each way from where this NPC stands.",
    lua: "set_proximity_range",
    params: [number("x_range"), number("y_range"), number("z_range").optional(ANY_HEIGHT), listens],
    needs: "npc",
    run(frame, dx, dy, dz, say) {
      const { x, y, z } = frame.requireNpc().position;
      setProximity(frame.requireNpc(), boxOf(x - dx, x + dx, y - dy, y + dy, z - dz, z + dz), say);
    },
  }),
  quest.modelled("clear_proximity", {
    doc: "Removes this NPC's box. Those inside raise no EVENT_EXIT.",
    lua: "clear_proximity",
    needs: "npc",
    run: (frame) => frame.zone.borders.clearProximity(frame.requireNpc()),
  }),
  quest.modelled("enable_proximity_say", {
    doc: "Lets this NPC hear what is said in its box.",
    lua: "enable_proximity_say",
    needs: "npc",
    run: (frame) => frame.zone.borders.setListening(frame.requireNpc(), true),
  }),
  quest.modelled("disable_proximity_say", {
    doc: "Stops this NPC hearing what is said in its box.",
    lua: "disable_proximity_say",
    needs: "npc",
    run: (frame) => frame.zone.borders.setListening(frame.requireNpc(), false),
  }),
  quest.modelled("add_area", {
    doc: "Gives the zone a box, for EVENT_ENTER_AREA and EVENT_LEAVE_AREA. Reusing an id replaces that area.",
    lua: "add_area",
    params: [integer("id"), integer("type"), ...BOX],
    run({ zone }, id, type, ...box) {
      addScriptArea(zone, id, type, boxOf(...box));
    },
  }),
  quest.modelled("remove_area", {
    doc: "Removes an area.",
    lua: "remove_area",
    params: [integer("id")],
    run: ({ zone }, id) => zone.borders.removeArea(id),
  }),
  quest.modelled("clear_areas", {
    doc: "Removes all areas.",
    lua: "clear_areas",
    run({ zone: { borders } }) {
      for (const id of borders.areasById.keys()) borders.removeArea(id);
    },
  }),
];
