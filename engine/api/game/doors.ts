import { type Field, field } from "../../base/fields/index.ts";
import { door, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { addDoor } from "../../core/world/places/door.ts";
import { DOOR } from "../../protocol/config/zone-config.ts";
import { asked, command, forwarded } from "../commands.ts";
import { XYZH } from "../world/shorthand.ts";

const { integer, text } = field;

const LONGEST_MODEL = 64;
const FIRST_CREATED_DOOR = 1_000_000;
const FULL_SIZE = 100;
const USUAL_OPEN_TYPE = 58;

const model = text("model").where(({ length }) => length <= LONGEST_MODEL, `at most ${LONGEST_MODEL} letters long`);

function look<T extends number | string>(name: string, type: Field<T>, what: string): ApiFunction[] {
  return [
    door.asked(`Get${name}`, {
      doc: `Its ${what}. Known without asking once a script has set it.`,
      returns: type,
      known: (self) => self.looks[name] as T | undefined,
    }),
    ...command(door, `Set${name}`, {
      doc: `Sets its ${what}.`,
      params: [type as Field<number | string>],
      run: (self, value) => void Object.assign(self.looks, { [name]: value }),
    }),
  ];
}

export const DOOR_LOOKS: readonly ApiFunction[] = [
  ...look("ModelName", model, "model"),
  ...look("Size", field.number("size"), "size, in percent"),
  ...look("Incline", integer("incline"), "tilt"),
  ...command(quest, "createdoor", {
    doc: "Puts a new door into the zone, and returns its entity id.",
    lua: "create_door",
    params: [model, ...XYZH, integer("open_type").optional(USUAL_OPEN_TYPE), integer("size").optional(FULL_SIZE)],
    returns: integer(),
    run: ({ zone }, name, x, y, z, h, open_type, size) => {
      zone.entities.checkRoom(zone.doors.size, "doors");
      const created = addDoor(zone, FIRST_CREATED_DOOR + zone.lastEntityId, DOOR.read({ x, y, z, h, open_type }));
      Object.assign(created.looks, { ModelName: name, Size: size });
      return created.id;
    },
  }),
  ...asked(door, [["GetDoorDBID", "", "integer", "Its id in the game's database."]]),
  ...forwarded(door, [["CreateDatabaseEntry", "", "Has the game save it as it stands."]]),
];
