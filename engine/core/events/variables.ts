import { type Field, field } from "../../base/fields/index.ts";
import { SECOND } from "../../base/input/duration.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";
import { className, raceName } from "../../protocol/kinds.ts";
import { client, entity, entityList, item, mob, npc, spell, zone } from "../definitions/classes.ts";
import type { Frame } from "../runtime/frame.ts";
import { gameTime } from "../world/game-clock.ts";
import { CURSOR_SLOT } from "../world/goods/slots.ts";
import type { Player } from "../world/player.ts";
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

/** One that few scripts use. */
function rare<T>(presence: Presence, type: Field<T>, read: (frame: Frame) => T | undefined): Variable {
  return variable(presence, type, read, true);
}

function slotsByItem(label: string): Field<Map<ItemId, number[]>> {
  return field.map(label, itemField(), field.list("", integer()));
}

function carried({ inventory, zone }: Player, onlySlot?: number): Map<ItemId, number[]> {
  zone.runner.charge(inventory.slots.size);
  const slots = [...inventory.slots].filter(([slot]) => slot === (onlySlot ?? slot));
  return new Map(slots.map(([slot, id]) => [id, [slot]]));
}

function selfIf<T>(type: Field<T>): (frame: Frame) => T | undefined {
  return ({ self }: Frame): T | undefined => (self.apiClass.name === type.className ? (self as T) : undefined);
}

/** What every event exports besides its own variables. Values that can change are read from the frame's snapshot. */
export const COMMON_VARIABLES: Readonly<Record<string, Variable>> = {
  self: variable("always", entity.field("Whoever or whatever receives the event."), (frame) => frame.self),
  other: variable("other", mob.field("The other party."), (frame) => frame.other),
  entity_list: variable("always", entityList.field("Finds the zone's entities."), (frame) => frame.zone.entities),
  zone: variable("always", zone.field("The zone."), (frame) => frame.zone),
  zonesn: variable("always", text("The zone's short name."), (frame) => frame.zone.shortName),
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
  zoneid: rare("always", integer("The zone's id; 0 if it has none."), (frame) => frame.zone.zoneId),
  zoneln: rare("always", text("The zone's long name."), (frame) => frame.zone.longName),
  instanceid: rare("always", integer("The zone's instance; 0 for none."), (frame) => frame.zone.instanceId),
  zoneweather: rare("always", integer("0 clear, 1 rain, 2 snow."), (frame) => frame.zone.weather),
  zoneuptime: rare("always", integer("Seconds since the zone started."), ({ zone }) =>
    Math.floor((zone.world.now - zone.startedAt) / SECOND),
  ),
  zonehour: rare("always", integer("The game's hour, from 0 to 23."), (frame) => gameTime(frame.zone).hour),
  zonemin: rare("always", integer("The game's minute."), (frame) => gameTime(frame.zone).minute),
  zonetime: rare("always", integer("The game's time: 1305 is 13:05."), (frame) => gameTime(frame.zone).time),
  charid: rare(
    "always",
    integer("The player's character id; without a player, minus the NPC's type id."),
    ({ client, npc }) => client?.character.id ?? 0 - (npc?.typeId ?? 0),
  ),
  race: rare("other", text("The other party's race, in words."), ({ party }) => party && raceName(party.race)),
  class: rare("other", text("The other party's class, in words."), ({ party }) => party && className(party.classId)),
  status: rare(
    "player",
    integer("The player's account status; staff have more than 0."),
    (frame) => frame.client?.character.status,
  ),
  uguild_id: rare("player", integer("The player's guild; 0 for none."), (frame) => frame.client?.character.guild),
  uguildrank: rare("player", integer("Their rank in it."), (frame) => frame.client?.character.guildRank),
  hasitem: rare(
    "player",
    slotsByItem("Each item that the player has, with its slots."),
    ({ client }) => client && carried(client),
  ),
  oncursor: rare(
    "player",
    slotsByItem("The item on the player's cursor."),
    ({ client }) => client && carried(client, CURSOR_SLOT),
  ),
  faction: rare(
    "player",
    integer("In an NPC's script, what it thinks of the player: 1 ally, 5 indifferent, 9 scowls."),
    (frame) => frame.standing,
  ),
  hpratio: rare("npc", number("This NPC's health, in percent."), (frame) => frame.npcHpRatio),
  targetid: rare("npc", integer("The entity id of this NPC's target, if it has one."), (frame) => frame.npcTarget?.id),
  targetname: rare("npc", text("The name of this NPC's target, if it has one."), (frame) => frame.npcTarget?.name),
  questitem: rare("item", item.field("This item."), selfIf(item.field())),
  owner: rare("item", client.field("Who has this item."), (frame) =>
    frame.self.apiClass === item ? frame.client : undefined,
  ),
  spell: rare("spell", spell.field("This spell."), selfIf(spell.field())),
};

/** One of an event's own variables. */
export class Exported implements Variable {
  readonly field: Field;
  readonly presence: Presence = "always";
  readonly isCostly: boolean;
  readonly read: (frame: Frame) => unknown;

  constructor(
    readonly event: EventDefinition,
    readonly name: string,
  ) {
    const common = COMMON_VARIABLES[name];
    this.field = event.exports[name]!;
    this.isCostly = event.costly?.includes(name) ?? false;
    this.read = (frame: Frame): unknown =>
      common && frame.values[name] === undefined ? common.read(frame) : frame.values[name];
  }
}

const tables = new Map<EventDefinition | undefined, ReadonlyMap<string, Variable>>();

/** All the variables of an event, by name. A script's top level has no event. */
export function variablesOf(event: EventDefinition | undefined): ReadonlyMap<string, Variable> {
  const known = tables.get(event);
  if (known) return known;
  const own = Object.keys(event?.exports ?? {}).map((name): [string, Variable] => [name, new Exported(event!, name)]);
  const table = new Map([...Object.entries(COMMON_VARIABLES), ...own]);
  tables.set(event, table);
  return table;
}
