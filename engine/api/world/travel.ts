import { type Field, field } from "../../base/fields/index.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import { type ApiFunction, ask, type Language } from "../../core/definitions/function.ts";
import { parseAddress, zoneAddress } from "../../core/world/content-lookup.ts";
import { findInstance } from "../../core/world/instances/instances.ts";
import type { Player } from "../../core/world/player.ts";
import { groupOf } from "../../core/world/players/parties.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import { ORIGIN, type Position } from "../../core/world/position.ts";
import { command, method, parameters } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { at, getters, inPerlAndLua, XYZH } from "./shorthand.ts";
import { place, shortNameOf } from "./zones.ts";

const { integer, number } = field;
const HERE = -1;
const POINT = [number("x").optional(0), number("y").optional(0), number("z").optional(0), XYZH[3]] as const;

/** Without an instance, a player who is sent to the zone that they are in stays in their instance of it. */
function send(player: Player, to: string, instanceId: number | undefined, position: Position | undefined): void {
  const { zone: here } = player;
  const name = shortNameOf(here, to);
  orderTravel(player, zoneAddress(name, instanceId ?? (name === here.shortName ? here.instanceId : 0)), position);
}

/** The functions that name no instance. In EQEmu they always lead out of one. */
function journeys(only?: Language): ApiFunction[] {
  const instanceId = only && 0;
  const leaves = only ? " It never leads into an instance, even the one that they are in." : "";
  const toZone = (self: Player, to: string, ...point: [number, number, number, number]): void =>
    send(self, to, instanceId, point.some(Boolean) ? at(...point) : undefined);
  return [
    ...method(client, "MovePC", {
      doc: `Moves them, by a zone's id or short name: at once within this zone, and to another when this event is over.${leaves}`,
      example: "client.MovePC(9003, 0, -80, 0, 0);",
      quest: ["movepc"],
      only,
      params: [place, ...XYZH],
      run: (self, to, ...position) => send(self, to, instanceId, at(...position)),
    }),
    ...method(client, "MoveZone", {
      doc: `Sends them to a place in a zone. With no place, or four zeros, it is the safe point.${leaves}`,
      quest: ["zone", "zone"],
      only,
      params: [place, ...POINT],
      run: toZone,
    }),
    quest.modelled("movegrp", {
      doc: `As \`movepc\`, for all of the player's group, or group within a raid, who are in this zone.${leaves}`,
      only,
      params: [place, ...XYZH],
      needs: "player",
      run(frame, to, ...position) {
        for (const each of groupOf(frame.requireClient())) send(each, to, instanceId, at(...position));
      },
    }),
  ];
}

/** Nobody is bound to an instance that will end, unless a script names it. */
function bindHere({ zone, position }: Player): { zone: string; position: Position } {
  const willEnd = zone.instanceId !== 0 && findInstance(zone, zone.instanceId)?.ends !== undefined;
  return { zone: willEnd ? zone.shortName : zone.name, position };
}

function bind(self: Player, zoneId: number = HERE, instanceId: number = 0, ...point: (number | undefined)[]): void {
  const { character, zone } = self;
  const { bind: before } = character;
  const [x = 0, y = 0, z = 0, h = 0] = point;
  const address = zoneAddress(shortNameOf(zone, String(Math.max(0, zoneId))), Math.max(0, instanceId));
  zone.world.trade?.onUndo(() => Object.assign(character, { bind: before }));
  character.bind = zoneId === HERE ? bindHere(self) : { zone: address, position: { x, y, z, h } };
}

function bindFact(name: string, what: string, returns: Field<number>, read: (self: Player) => number): ApiFunction {
  return client.modelled(name, {
    doc: `The ${what} of their bind point: at first, where they joined. Of a further one, with an \`index\` above 0, it is asked.`,
    params: [integer("index").optional(0)],
    returns,
    run: (self, index) => (index === 0 ? read(self) : ask(self, name, [index], returns)),
  });
}

export const TRAVEL: readonly ApiFunction[] = [
  ...journeys(),
  ...inPerlAndLua(journeys),
  ...method(client, "MovePCInstance", {
    doc: "As `MovePC`, into an instance.",
    quest: ["MovePCInstance"],
    params: [place, integer("instance_id", { min: 0 }), ...XYZH],
    run: (self, to, id, ...position) => send(self, to, id, at(...position)),
  }),
  ...command(client, "SetBindPoint", {
    doc: "Binds them to a place. With no zone, or zone -1, it is where they stand.",
    params: parameters("| zone_id instance_id x:number y:number z:number h:number") as Field<number | undefined>[],
    run: bind,
  }),
  bindFact("GetBindZoneID", "zone id", integer(), ({ zone, character }) =>
    zone.world.lookup.zoneId(parseAddress(character.bind?.zone ?? zone.name).shortName),
  ),
  ...(["x", "y", "z", "h"] as const).map((axis) =>
    bindFact(
      `GetBind${axis === "h" ? "Heading" : axis.toUpperCase()}`,
      axis,
      number(),
      ({ character }) => (character.bind?.position ?? ORIGIN)[axis],
    ),
  ),
  ...getters(client, integer(), [
    ["GetInstanceID", "The instance that they are in; 0 for none.", (self) => self.zone.instanceId],
  ]),
];

addExamples(TRAVEL, {
  "quest.movepc": "quest.movepc(9003, 0, -80, 0);",
});
