// Signals and messages for one entity, and for other zones.

import { Field, field } from "../../base/fields/index.ts";
import { client, entity, entityList, mob, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { EVENT_PAYLOAD, EVENT_SIGNAL } from "../../core/events/all.ts";
import type { Entity } from "../../core/world/entity.ts";
import { sendSignal } from "../../core/world/signals.ts";
import { type Mail, sendMail } from "../../core/world/zone-router.ts";
import { color, npcId, STATUS_RANGE } from "./shorthand.ts";

const { integer, text } = field;
const value = integer("value");
const playerOrValue: Field<Entity | number> = new Field({
  kind: "object",
  label: "player_or_value",
  type: "Client | number",
  convert: (given: unknown): Entity | number => (typeof given === "object" ? client.field() : value).read(given),
});
const ALL_TYPES = -1;

/** An NPC gets it after this handler, like any signal. Others get it now, as in EQEmu. */
function signalOne(to: Entity, signal: number): void {
  const receiver = to.apiClass === npc ? to.actorWith(undefined)?.asNpc : undefined;
  if (receiver) sendSignal(to.zone, receiver, signal, 0);
  else if (to.leftAt === undefined) to.zone.raise(EVENT_SIGNAL, to, undefined, { signal });
}

/** Perl's ending, Lua's, the key of the mail's address, and who that is. */
const AUDIENCES: readonly (readonly [perl: string, lua: string, key: keyof Mail, who: string])[] = [
  ["name", "name", "player", "the player of this name"],
  ["charid", "char_id", "character_id", "the player with this character id"],
  ["groupid", "group_id", "group_id", "the members of a group"],
  ["raidid", "raid_id", "raid_id", "the members of a raid"],
  ["guildid", "guild_id", "guild_id", "the members of a guild"],
];

const CROSS_ZONE: readonly ApiFunction[] = AUDIENCES.flatMap(([perl, lua, key, who]) => {
  const address: Field = key === "player" ? text("name") : integer(key);
  const tell = (zone: Entity["zone"], to: unknown, shade: number, line: string): void =>
    sendMail(zone, { kind: "message", [key]: to, value: shade, text: line });
  const doc = `Shows text to ${who}, in any zone.`;
  const [name, luaName] = [`crosszonemessageplayerby${perl}`, `cross_zone_message_player_by_${lua}`];
  return [
    quest.modelled(`crosszonesignalclientby${perl}`, {
      doc: `Raises EVENT_SIGNAL on ${who}, in any zone, after this handler has ended.`,
      lua: `cross_zone_signal_client_by_${lua}`,
      params: [address, value],
      run: ({ zone }, to, signal) => sendMail(zone, { kind: "signal", [key]: to, value: signal }),
    }),
    // Perl puts the receiver first and Lua the color. JavaScript has Lua's order by name, and Perl's by id.
    key === "player"
      ? quest.modelled(name, {
          doc,
          lua: luaName,
          params: [color, address, text("text")],
          order: { perl: "name color text" },
          run: ({ zone }, shade, to, line) => tell(zone, to, shade, line),
        })
      : quest.modelled(name, {
          doc,
          lua: luaName,
          params: [address, color, text("text")],
          order: { lua: `color ${key} text` },
          run: ({ zone }, to, shade, line) => tell(zone, to, shade, line),
        }),
  ];
});

export const MESSAGES: readonly ApiFunction[] = [
  ...CROSS_ZONE,
  quest.modelled("crosszonesignalnpcbynpctypeid", {
    doc: "Raises EVENT_SIGNAL on every NPC of a type, in every zone that is running.",
    lua: "cross_zone_signal_npc_by_npctype_id",
    params: [integer("npc_id", { min: 0 }), value],
    run: ({ zone }, type, signal) => sendMail(zone, { kind: "signal", npc_id: type, value: signal }),
  }),
  quest.modelled("worldwidesignalnpc", {
    doc: "Raises EVENT_SIGNAL on every NPC of every zone that is running.",
    lua: "world_wide_signal_npc",
    params: [value],
    run: ({ zone }, signal) => sendMail(zone, { kind: "signal", npc_id: ALL_TYPES, value: signal }),
  }),
  quest.modelled("worldwidesignalclient", {
    doc: "Raises EVENT_SIGNAL on every player, or on those within a range of status. A `max_status` of 0 is any.",
    lua: "world_wide_signal_client",
    params: [value, ...STATUS_RANGE],
    run: ({ zone }, signal, min_status, max_status) =>
      sendMail(zone, { kind: "signal", value: signal, min_status, max_status }),
  }),
  entity.modelled("Signal", {
    doc: "Raises EVENT_SIGNAL on it alone: on an NPC after this handler, on a player or the zone now.",
    params: [value],
    run: signalOne,
  }),
  npc.modelled("SignalNPC", { doc: "As `Signal`.", params: [value], run: signalOne }),
  mob.modelled("SignalClient", {
    doc: "Raises EVENT_SIGNAL on a player now: on this one, or with two arguments on the first.",
    params: [playerOrValue, value.optional(0)],
    run: (self, first, signal) => (typeof first === "number" ? signalOne(self, first) : signalOne(first, signal)),
  }),
  entityList.modelled("SignalMobsByNPCID", {
    doc: "As `quest.signalwith`.",
    params: [npcId, value],
    run: ({ zone }, type, signal) => sendSignal(zone, type, signal, 0),
  }),
  entityList.modelled("SignalAllClients", {
    doc: "Raises EVENT_SIGNAL on every player in the zone now.",
    params: [value],
    run(self, signal) {
      for (const player of [...self.players]) signalOne(player, signal);
    },
  }),
  entity.modelled("SendPayload", {
    doc: "Raises EVENT_PAYLOAD on it now.",
    params: [integer("payload_id"), text("payload_value").optional("")],
    run: (self, payload_id, payload_value) =>
      void self.zone.raise(EVENT_PAYLOAD, self, undefined, { payload_id, payload_value }),
  }),
];
