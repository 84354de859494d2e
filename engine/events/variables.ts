import { client, entity, entityList, mob, npc, zone } from "../api/classes.ts";
import { type Field, field } from "../fields/index.ts";
import type { Frame } from "../runtime/frame.ts";
import { globalsSeenBy } from "../world/viewpoints.ts";
import type { EventDefinition } from "./define.ts";

/** When a common variable has a value: always, with another party, with a player, or in that kind of script. */
export type Presence = "always" | "other" | "player" | "npc" | "item" | "spell";

export interface Variable {
  readonly field: Field;
  readonly presence: Presence;
  /** Costly ones are computed only for scripts that mention them. */
  readonly isCostly: boolean;
  readonly read: (frame: Frame) => unknown;
}

function variable<T>(
  presence: Presence,
  type: Field<T>,
  read: (frame: Frame) => T | undefined,
  isCostly: boolean = false,
): Variable {
  return { field: type, presence, isCostly, read };
}

const { integer, number, text } = field;

/** What every event exports besides its own variables. Values that can change are read from the frame's snapshot. */
export const COMMON_VARIABLES: Readonly<Record<string, Variable>> = {
  self: variable("always", entity.field("Whoever or whatever receives the event."), (frame) => frame.self),
  other: variable("other", mob.field("The other party."), (frame) => frame.other),
  entity_list: variable("always", entityList.field("Finds the zone's entities."), (frame) => frame.zone.entities),
  zone: variable("always", zone.field("The zone."), (frame) => frame.zone),
  zonesn: variable("always", text("The zone's short name."), (frame) => frame.zone.name),
  instanceversion: variable("always", integer("The zone's version."), (frame) => frame.zone.version),
  qglobals: variable(
    "always",
    field.map("The quest globals that this NPC and player can see, by name.", text(), text()),
    (frame) => globalsSeenBy(frame.zone, frame.npc, frame.client),
    true,
  ),
  client: variable("player", client.field("The player."), (frame) => frame.client),
  name: variable("other", text("The other party's name."), (frame) => frame.party?.name),
  ulevel: variable("other", integer("The other party's level."), (frame) => frame.partyLevel),
  userid: variable("other", integer("The other party's entity id."), (frame) => frame.party?.id),
  npc: variable("npc", npc.field("This NPC."), (frame) => frame.npc),
  mname: variable("npc", text("This NPC's name."), (frame) => frame.npc?.name),
  mobid: variable("npc", integer("This NPC's entity id."), (frame) => frame.npc?.id),
  mlevel: variable("npc", integer("This NPC's level."), (frame) => frame.npcLevel),
  x: variable("npc", number("This NPC's x when the event began."), (frame) => frame.position?.x),
  y: variable("npc", number("This NPC's y when the event began."), (frame) => frame.position?.y),
  z: variable("npc", number("This NPC's z when the event began."), (frame) => frame.position?.z),
  h: variable("npc", number("This NPC's heading when the event began."), (frame) => frame.position?.h),
};

const tables = new Map<EventDefinition | undefined, ReadonlyMap<string, Variable>>();

/** All the variables of an event, by name. A script's top level has no event. */
export function variablesOf(event: EventDefinition | undefined): ReadonlyMap<string, Variable> {
  const known = tables.get(event);
  if (known) return known;
  const own = Object.entries(event?.exports ?? {}).map(([name, type]): [string, Variable] => {
    const common = COMMON_VARIABLES[name];
    const read = (frame: Frame): unknown => (common ? (frame.values[name] ?? common.read(frame)) : frame.values[name]);
    return [name, variable("always", type, read, event?.costly?.includes(name))];
  });
  const table = new Map([...Object.entries(COMMON_VARIABLES), ...own]);
  tables.set(event, table);
  return table;
}
