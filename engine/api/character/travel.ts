import { field } from "../../base/fields/index.ts";
import { enrolAsked } from "../../core/answers/answer.ts";
import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, expedition, group, quest, raid } from "../../core/definitions/classes.ts";
import { ask } from "../../core/definitions/function.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { zoneAddress } from "../../core/world/content-lookup.ts";
import { findInstance, instancesOf, removeMember, requireInstance } from "../../core/world/instances/instances.ts";
import { lockoutsOf, secondsUntil } from "../../core/world/instances/lockouts.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Player } from "../../core/world/player.ts";
import { GROUP_SIZE, type Party, type PartyKind, partyOf } from "../../core/world/players/parties.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import { ORIGIN, type Position } from "../../core/world/position.ts";
import type { Zone } from "../../core/world/zone.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown } from "../settings.ts";

const { integer, record, text } = field;

type Coordinates = (number | undefined)[];

/** A name's ending, the party that goes, and who that is. */
const TRAVELLERS: readonly (readonly [string, PartyKind | undefined, string])[] = [
  ["", undefined, "them"],
  ["Group", "group", "their group, as far as it is in this zone,"],
  ["Raid", "raid", "their raid, as far as it is in this zone,"],
];

const SENDER_GOES_TOO = { unused: { sender: "a raid leaves nobody behind, as in EQEmu" } };

const TEMPLATE = record("", {
  zone: text(),
  version: integer().optional(0),
  seconds: integer(),
  name: text(),
  min_players: integer().optional(1),
  max_players: integer(),
});

function travellers(player: Player, kind: PartyKind | undefined): Player[] {
  return (kind && partyOf(player, kind)?.present) || [player];
}

/** Four zeros mean the safe point. */
function placeAt([x = 0, y = 0, z = 0, h = 0]: Coordinates): Position | undefined {
  return x || y || z || h ? { x, y, z, h } : undefined;
}

function enterInstance(player: Player, id: number, place: Coordinates): void {
  const { zone } = requireInstance(player.zone, id);
  invoke(player, "AssignToInstance", id);
  orderTravel(player, zoneAddress(zone, id), placeAt(place));
}

function moveToZone(player: Player, zone: string, place: Coordinates = []): void {
  const to = placeAt(place);
  if (to) invoke(player, "MovePC", zone, to.x, to.y, to.z, to.h);
  else invoke(player, "MoveZone", zone);
}

/** False if the other is not in a zone of this host's. */
function joinPlayer(player: Player, kind: PartyKind | undefined, isOther: (other: Player) => boolean): boolean {
  const { players } = player.zone.world;
  player.zone.runner.charge(players.size);
  const other = [...players.values()].find(isOther);
  for (const each of other ? travellers(player, kind) : []) {
    if (other!.zone.instanceId !== 0) invoke(each, "AssignToInstance", other!.zone.instanceId);
    orderTravel(each, other!.zone.name, other!.position);
  }
  return other !== undefined;
}

function teleport(members: readonly Player[], zoneId: number, instanceId: number, place: Coordinates): void {
  for (const member of members) invoke(member, "MovePCInstance", zoneId, instanceId, ...place);
}

function othersIn(party: Party, sender: Mob): Player[] {
  return party.present.filter((member) => member !== sender);
}

function inRaidGroup({ present, membership }: Party, number: number | undefined): Player[] {
  return present.filter(({ name }) => Math.floor(membership.members.indexOf(name) / GROUP_SIZE) === number);
}

function lockoutOf(zone: Zone, character: number, name: string, event: string): Record<string, number | string> {
  const found = lockoutsOf(zone, character, name).find((lockout) => lockout.event === event);
  return found ? { remaining: secondsUntil(zone, found.ends), uuid: found.uuid } : {};
}

export const JOURNEYS: readonly LazyTable[] = [
  coded(client, ({ act, know, model }) => [
    TRAVELLERS.slice(1).map(([ending, kind, who]) =>
      model(
        `MoveZone${ending}(zone:text | x y z h) - Sends ${who} to a zone: to a place, or else its safe point.`,
        (self, zone: string, ...place: number[]) => {
          for (const each of travellers(self, kind)) moveToZone(each, zone, place);
        },
      ),
    ),
    TRAVELLERS.flatMap(([ending, kind, who]) => [
      model(
        `MoveZoneInstance${ending}(instance_id | x y z h) - Assigns ${who} to an instance and sends them there: to a place, or else its safe point.`,
        (self, id: number, ...place: number[]) => {
          for (const each of travellers(self, kind)) enterInstance(each, id, place);
        },
      ),
      model(
        `Teleport${ending}ToPlayerByName(name) flag - Sends ${who} to a player, and returns whether that one is online in this host.`,
        (self, name: string) => joinPlayer(self, kind, (other) => other.name.toLowerCase() === name.toLowerCase()),
      ),
      model(
        `Teleport${ending}ToPlayerByCharID(character_id) flag - Sends ${who} to a player, and returns whether that one is online in this host.`,
        (self, id: number) => joinPlayer(self, kind, (other) => other.character.id === id),
      ),
    ]),
    act("RemoveFromInstance(instance_id) - Takes them off an instance's list.", (self, id: number) =>
      removeMember(self.zone, id, self.character.id),
    ),
    know("GetStartZone integer - The id of their home zone. Known without asking once a script has set it.", (self) =>
      getKnown(self, "GetStartZone"),
    ),
    act("SetStartZone(zone_id | x y z h) - Sets their home.", (self, id: number) => setKnown(self, "GetStartZone", id)),
    act("SetPEQZoneFlag(zone_id) - Lets them travel to a zone by the game's #peqzone command.", (self, id: number) =>
      setKnown(self, "HasPEQZoneFlag", true, id),
    ),
    act("ClearPEQZoneFlag(zone_id) - Undoes `SetPEQZoneFlag`.", (self, id: number) =>
      setKnown(self, "HasPEQZoneFlag", false, id),
    ),
    know(
      "HasPEQZoneFlag(zone_id) flag - Whether they may travel to a zone by #peqzone. Known without asking once a script has set it.",
      (self, id: number) => getKnown(self, "HasPEQZoneFlag", id),
    ),
    enrolAsked(
      client.define(
        "CreateExpeditionFromTemplate",
        "asked",
        {
          doc: "As `CreateExpedition`, from one of the game's templates. The answer is the template: `{zone, version, seconds, name, min_players, max_players}`.",
          params: [integer("template_id")],
          returns: expedition.field().orNull(),
          answer: TEMPLATE,
        },
        (self: Player, id: number) => {
          const plan = ask(self, "CreateExpeditionFromTemplate", [id], TEMPLATE);
          return invoke(
            self,
            "CreateExpedition",
            plan.zone,
            plan.version,
            plan.seconds,
            plan.name,
            plan.min_players,
            plan.max_players,
          );
        },
      ),
    ),
  ]),
  table(
    client,
    `CanEnterZone(zone:text | version) flag - Whether they have the level, status and flag for a zone.
    GetPEQZoneFlags integer[] - The zones that they may travel to by #peqzone.
    LoadPEQZoneFlags - Has the game read those zones again.
    SendPEQZoneFlagInfo(to:Client) - Lists those zones to someone.
    ExpeditionMessage(expedition_id text) - Has the game show them text as news of an expedition.`,
  ),
  coded(group, ({ model }) => [
    model(
      "TeleportGroup(sender zone_id instance_id x y z h) - Moves the members in this zone, except `sender`.",
      (self, sender: Mob, zone: number, instance: number, ...place: number[]) =>
        teleport(othersIn(self, sender), zone, instance, place),
    ),
    model(
      "TeleportGroup(sender zone_id x y z h) - The same, to no instance.",
      (self, sender: Mob, zone: number, ...place: number[]) => teleport(othersIn(self, sender), zone, 0, place),
    ),
  ]),
  coded(raid, ({ model }) => [
    model(
      "TeleportRaid(sender zone_id instance_id x y z h) - Moves the members in this zone.",
      (self, _sender: Mob, zone: number, instance: number, ...place: number[]) =>
        teleport(self.present, zone, instance, place),
      SENDER_GOES_TOO,
    ),
    model(
      "TeleportRaid(sender zone_id x y z h) - The same, to no instance.",
      (self, _sender: Mob, zone: number, ...place: number[]) => teleport(self.present, zone, 0, place),
      SENDER_GOES_TOO,
    ),
    model(
      "TeleportGroup(sender zone_id instance_id x y z h group) - Moves those of one of its groups who are in this zone.",
      (self, _sender: Mob, zone: number, instance: number, ...rest: number[]) =>
        teleport(inRaidGroup(self, rest.at(-1)), zone, instance, rest.slice(0, -1)),
      SENDER_GOES_TOO,
    ),
    model(
      "TeleportGroup(sender zone_id x y z h group) - The same, to no instance.",
      (self, _sender: Mob, zone: number, ...rest: number[]) =>
        teleport(inRaidGroup(self, rest.at(-1)), zone, 0, rest.slice(0, -1)),
      SENDER_GOES_TOO,
    ),
  ]),
  coded(quest, ({ act, model }) => [
    (["group", "raid"] as const).map((kind) =>
      model(
        `zone${kind}~zone_${kind}(zone:text) @player - Sends the event's player's ${kind} to a zone's safe point.`,
        (frame, zone: string) => {
          for (const each of travellers(frame.requireClient(), kind)) moveToZone(each, zone);
        },
      ),
    ),
    model("safemove~safe_move @player - Moves the event's player to this zone's safe point.", (frame) =>
      orderTravel(frame.requireClient(), frame.zone.name, { ...ORIGIN, ...frame.zone.config.safe_point }),
    ),
    model(
      "gmmove(x y z) @player - As `GMMove` on the event's player.",
      (frame, ...place: number[]) => void invoke(frame.requireClient(), "GMMove", ...place),
    ),
    act(
      "rebind~rebind(zone_id x y z | h) @player - Binds the event's player to a place in a zone.",
      (frame, id: number, x: number, y: number, z: number, h: number = 0) => {
        const player = frame.requireClient();
        const zone = id === frame.zone.zoneId ? frame.zone.shortName : frame.zone.world.lookup.zoneName(id);
        change(player, player.character, { bind: { zone, position: { x, y, z, h } } });
      },
    ),
    model(
      "GetInstanceZoneIDByID~(instance_id) integer - The id of an instance's zone; 0 if there is none.",
      ({ zone }, id: number) => {
        const instance = findInstance(zone, id);
        return instance ? zone.world.lookup.zoneId(instance.zone) : 0;
      },
    ),
    model(
      "GetInstanceIDsByCharID~get_instance_ids_by_char_id(zone:text character_id) integer[] - The instances of a zone that a character is assigned to.",
      ({ zone }, name: string, character: number) =>
        instancesOf(zone, character).flatMap((each) => (each.zone === zone.world.lookup.spelling(name) ? each.id : [])),
    ),
    model(
      "GetCharactersInInstance(instance_id) text - A sentence that names the characters of an instance.",
      ({ zone }, id: number) => {
        const members = (findInstance(zone, id)?.members ?? []).map((member) => `${member.name} (${member.id})`);
        return members.length === 0
          ? "No players in that instance."
          : `${members.length} player(s) in instance: ${members.join(", ")}`;
      },
    ),
    model(
      "get_expedition_lockout_by_char_id(character_id expedition:text event:text) data - A lockout's `remaining` seconds and `uuid`; empty if there is none.",
      ({ zone }, character: number, name: string, event: string) => lockoutOf(zone, character, name, event),
    ),
  ]),
  table(
    quest,
    `FlagInstanceByGroupLeader~(zone_id version) @player - Has the game assign the event's player to their group leader's instance of a zone.
    FlagInstanceByRaidLeader~(zone_id version) @player - Has the game assign the event's player to their raid leader's instance of a zone.`,
  ),
];
