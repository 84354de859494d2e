import { field } from "../fields/index.ts";
import { entity, mob, npc } from "./classes.ts";
import type { ApiFunction } from "./define.ts";

const { boolean, integer, number, text } = field;

export const ENTITIES: readonly ApiFunction[] = [
  entity.modelled("GetID", {
    doc: "Its entity id, never reused in this zone.",
    returns: integer(),
    run: (self) => self.id,
  }),
  entity.modelled("GetName", { doc: "Its name as spawned.", returns: text(), run: (self) => self.name }),
  mob.modelled("GetCleanName", { doc: "Its name as players see it.", returns: text(), run: (self) => self.cleanName }),
  mob.modelled("GetLevel", { doc: "Its level.", returns: integer(), run: (self) => self.level }),
  npc.modelled("GetNPCTypeID", { doc: "Its type id.", returns: integer(), run: (self) => self.typeId }),
  mob.modelled("GetX", { doc: "Its x coordinate.", returns: number(), run: (self) => self.position.x }),
  mob.modelled("GetY", { doc: "Its y coordinate.", returns: number(), run: (self) => self.position.y }),
  mob.modelled("GetZ", { doc: "Its height.", returns: number(), run: (self) => self.position.z }),
  mob.modelled("GetHeading", {
    doc: "Where it faces, from 0 to 512.",
    returns: number(),
    run: (self) => self.position.h,
  }),
  mob.modelled("GMMove", {
    doc: "Puts it somewhere else at once.",
    params: [number("x"), number("y"), number("z"), number("h").optional()],
    run: (self, x, y, z, h) => self.moveTo({ x, y, z, h: h ?? self.position.h }),
  }),
  entity.modelled("SetEntityVariable", {
    doc: "Stores text on this entity, for any script to read, until it leaves.",
    params: [text("name"), text("value")],
    run: (self, name, value) => self.setVariable(name, value),
  }),
  entity.modelled("GetEntityVariable", {
    doc: 'A value stored on this entity, or "".',
    params: [text("name")],
    returns: text(),
    run: (self, name) => self.variables?.get(name) ?? "",
  }),
  entity.modelled("EntityVariableExists", {
    doc: "Whether a value is stored on this entity.",
    params: [text("name")],
    returns: boolean(),
    run: (self, name) => self.variables?.has(name) ?? false,
  }),
];
