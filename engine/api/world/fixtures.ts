import { field } from "../../base/fields/index.ts";
import { door, groundObject, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { type Door, findDoor } from "../../core/world/places/door.ts";
import { DEFAULT_DECAY } from "../../core/world/places/ground-object.ts";
import type { Zone } from "../../core/world/zone.ts";
import type { DoorConfig } from "../../protocol/config/zone-config.ts";
import { itemField } from "../../protocol/item-id.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { command } from "../commands.ts";
import { coordinates, getters, XYZ, XYZH } from "./shorthand.ts";

const { boolean, integer, number } = field;
const doorId = integer("door_id");
const altMode = boolean("alt_mode").optional();
const AS_SHOWN = { alt_mode: "the host's door is always as players see it, which is what this asks for" };
const FORCE = {
  params: [mob.field("sender").orNull().optional(), altMode],
  unused: { sender: "a door moves alike for anyone", ...AS_SHOWN },
} as const;
/** Teleporters and lift buttons. */
const UNTOGGLED_TYPES = [58, 40];

function requireDoor(zone: Zone, id: number): Door {
  const found = findDoor(zone, id);
  if (found) return found;
  throw new ScriptError(`${zone.name} has no door ${id}. Add it to "doors" in its zone.yaml.`);
}

function doorSetting(
  name: string,
  key: keyof DoorConfig & ("lockpick" | "key" | "open_type"),
  what: string,
): ApiFunction[] {
  const spelt = (verb: string): string[] => (name === "Lockpick" ? [`${verb}LockPick`] : []);
  return [
    door.modelled(`Get${name}`, {
      doc: `${what}.`,
      aliases: spelt("Get"),
      returns: key === "key" ? itemField() : integer(),
      run: (self) => self.state[key],
    }),
    ...command(door, `Set${name}`, {
      doc: `Sets this: ${what.toLowerCase()}.`,
      aliases: spelt("Set"),
      params: [key === "key" ? itemField(key) : integer(key)],
      run(self, value) {
        Object.assign(self.state, { [key]: value });
      },
    }),
  ];
}

const DOORS: readonly ApiFunction[] = [
  ...getters(door, integer(), [["GetDoorID", "Its number in this zone.", (self) => self.doorId]]),
  ...getters(door, boolean(), [["IsDoorOpen", "Whether it is open.", (self) => self.isOpen]]),
  ...coordinates(door, "Get", "Heading", "the door", (self) => self.state),
  ...doorSetting("Lockpick", "lockpick", "The skill that picks its lock; -1 if none does, 0 if it has none"),
  ...doorSetting("KeyItem", "key", "The item that unlocks it; 0 for none"),
  ...doorSetting("OpenType", "open_type", "How it moves"),
  ...command(door, "SetLocation", {
    doc: "Moves it.",
    params: XYZ,
    run: (self, x, y, z) => void Object.assign(self.state, { x, y, z }),
  }),
  ...command(door, "SetHeading", {
    doc: "Turns it.",
    params: [number("h")],
    run: (self, h) => void Object.assign(self.state, { h }),
  }),
  door.modelled("ForceOpen", {
    doc: "Opens it, locked or not.",
    ...FORCE,
    run: (self) => self.setOpen(true),
  }),
  door.modelled("ForceClose", {
    doc: "Closes it.",
    ...FORCE,
    run: (self) => self.setOpen(false),
  }),
  quest.modelled("forcedooropen", {
    doc: "Opens a door, locked or not.",
    params: [doorId, altMode],
    unused: AS_SHOWN,
    run: ({ zone }, id) => requireDoor(zone, id).setOpen(true),
  }),
  quest.modelled("forcedoorclose", {
    doc: "Closes a door.",
    params: [doorId, altMode],
    unused: AS_SHOWN,
    run: ({ zone }, id) => requireDoor(zone, id).setOpen(false),
  }),
  quest.modelled("toggledoorstate", {
    doc: "Opens a closed door, or closes an open one. One with a lock, or of open type 40 or 58, does not move.",
    params: [doorId],
    run({ zone }, id) {
      const found = requireDoor(zone, id);
      const { key, lockpick, open_type } = found.state;
      if (key === 0 && lockpick === 0 && !UNTOGGLED_TYPES.includes(open_type)) found.setOpen(!found.isOpen);
    },
  }),
  quest.modelled("isdooropen", {
    doc: "Whether a door is open.",
    params: [doorId],
    returns: boolean(),
    run: ({ zone }, id) => requireDoor(zone, id).isOpen,
  }),
];

export const FIXTURES: readonly ApiFunction[] = [
  ...DOORS,
  quest.modelled("creategroundobject", {
    doc: "Puts an item on the ground, for five minutes unless told otherwise (0 is for good). Returns its entity id.",
    aliases: ["CreateGroundObject"],
    lua: "create_ground_object",
    params: [itemField("item_id", 1), ...XYZH, integer("decay_ms", { min: 0 }).optional(DEFAULT_DECAY)],
    returns: integer(),
    run: ({ zone }, id, x, y, z, h, decay) => zone.ground.drop(id, 1, { x, y, z, h }, decay).id,
  }),
  ...coordinates(groundObject, "Get", "Heading", "the object", (self) => self.position),
  ...getters(groundObject, itemField(), [["GetItemID", "Its item; 0 for a fixture.", (self) => self.itemId]]),
  ...getters(groundObject, integer(), [
    ["GetDBID", "Its id in zone.yaml; 0 if it was dropped.", (self) => self.objectId],
  ]),
  ...getters(groundObject, boolean(), [
    [
      "IsGroundSpawn",
      "Whether it is an item that zone.yaml put there.",
      (self) => self.objectId !== 0 && self.itemId !== 0,
    ],
  ]),
  groundObject.modelled("Depop", { doc: "Removes it.", run: (self) => self.remove() }),
  groundObject.modelled("Delete", {
    doc: "As `Depop`.",
    params: [boolean("reset_state").optional()],
    unused: { reset_state: "a removed object has no state" },
    run: (self) => self.remove(),
  }),
];
