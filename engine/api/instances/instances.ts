import { type Field, field } from "../../base/fields/index.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { zoneAddress } from "../../core/world/content-lookup.ts";
import { fellowsOf } from "../../core/world/instances/expedition.ts";
import {
  addMembers,
  changeInstance,
  destroyInstance,
  findInstance,
  type Instance,
  instancesOf,
  type Member,
  newInstance,
  removeMember,
  requireInstance,
  saveInstance,
} from "../../core/world/instances/instances.ts";
import { secondsUntil } from "../../core/world/instances/lockouts.ts";
import type { Player } from "../../core/world/player.ts";
import { orderTravel } from "../../core/world/players/travel.ts";
import type { Position } from "../../core/world/position.ts";
import type { Zone } from "../../core/world/zone.ts";
import { after } from "../../storage/expiry.ts";
import { command, forwarded } from "../commands.ts";
import { inPerlAndLua } from "../world/shorthand.ts";

const { boolean, integer, number, text } = field;

const GUILD_HALL = { zone: "guildhall", version: 1, seconds: 90 * 86_400, entrance: { x: -1, y: -1, z: 3.34, h: 0 } };

/** A zone's short name, or its id. */
export function zoneParameter(label: string = "zone"): Field<string> {
  return text(label).where((name) => /^[\w-]{1,64}$/.test(name), "a zone's short name or id");
}

export function shortNameOf({ world: { lookup } }: Zone, given: string): string {
  return /^\d+$/.test(given) ? lookup.zoneName(Number(given)) : lookup.spelling(given);
}

const instanceId = integer("instance_id");
const characterId = integer("character_id");
const version = integer("version", { min: 0 });
const seconds = integer("seconds", { min: 0 });
const ids = field.list("", integer());

/** The game is told the id too, as the host chose it. */
function createInstance(zone: Zone, on: string, name: string, wanted: number, duration: number): number {
  const instance = newInstance(zone, shortNameOf(zone, name), wanted, duration);
  saveInstance(zone, instance);
  zone.forward("CreateInstance", on, [instance.zone, wanted, duration, instance.id]);
  return instance.id;
}

/** Sends the player to the instance that `key` stands for, which is created if there is none. */
function sendToShared(player: Player, key: string, name: string, wanted: number, duration: number, to: Position): void {
  const { zone, character } = player;
  const { store } = zone.world;
  const known = findInstance(zone, Number(store.get("host:shared_instances", key)?.value ?? 0));
  const instance = known ?? requireInstance(zone, createInstance(zone, player.name, name, wanted, duration));
  store.set("host:shared_instances", key, String(instance.id), instance.ends);
  addMembers(zone, instance.id, [character]);
  orderTravel(player, zoneAddress(instance.zone, instance.id), to);
}

function sharers({ character }: Player, kind: string): number {
  const owners: Record<string, number | undefined> = {
    solo: character.id,
    group: character.group?.id,
    raid: character.raid?.id,
    guild: character.guild,
  };
  return Object.entries(owners).find(([word]) => kind.includes(word))?.[1] ?? 0;
}

function idsOf(zone: Zone, character: number, name: string, wanted?: number): number[] {
  const shortName = shortNameOf(zone, name);
  const matches = (instance: Instance): boolean =>
    instance.zone === shortName && (wanted ?? instance.version) === instance.version;
  return instancesOf(zone, character)
    .filter(matches)
    .map(({ id }) => id);
}

function timeLeft(zone: Zone, id: number): number {
  return secondsUntil(zone, findInstance(zone, id)?.ends ?? 0);
}

function memberOf({ world }: Zone, id: number): Member {
  return { id, name: [...world.characters.values()].find((character) => character.id === id)?.name ?? "" };
}

/** A command on the event's player, so that the game knows whom it is about. */
function forPlayer(name: string, lua: string, doc: string, act: (player: Player, id: number) => void): ApiFunction {
  const run = (frame: Frame, id: number): void => {
    const player = frame.requireClient();
    act(player, id);
    frame.zone.forward(name, player.name, [id]);
  };
  return quest.modelled(name, { doc, lua, needs: "player", params: [instanceId], run });
}

export const INSTANCES: readonly ApiFunction[] = [
  quest.modelled("CreateInstance", {
    doc: "Creates an instance of a zone that lasts `seconds`, 0 being for ever, and returns its id. The `call` effect has the id as a last argument.",
    lua: "create_instance",
    params: [zoneParameter(), version, seconds],
    returns: integer(),
    run: (frame, name, wanted, duration) => createInstance(frame.zone, frame.name, name, wanted, duration),
  }),
  ...command(quest, "DestroyInstance", {
    doc: "Ends an instance. Moving those who are inside is left to the game.",
    lua: "destroy_instance",
    params: [instanceId],
    run: ({ zone }, id) => destroyInstance(zone, id),
  }),
  ...command(quest, "UpdateInstanceTimer", {
    doc: "Makes an instance end `seconds` from now.",
    lua: "update_instance_timer",
    params: [instanceId, seconds],
    run: ({ zone }, id, left) =>
      changeInstance(zone, id, (instance) => {
        instance.ends = after(zone.world.store.clock, left);
      }),
  }),
  quest.modelled("GetInstanceTimer", {
    doc: "The seconds that this instance has left; 0 if it has no end.",
    lua: "get_instance_timer",
    returns: integer(),
    run: ({ zone }) => timeLeft(zone, zone.instanceId),
  }),
  ...inPerlAndLua((only) =>
    quest.modelled("GetInstanceTimer", {
      doc: "The milliseconds that this instance has left.",
      only,
      returns: integer(),
      run: ({ zone }) => Math.max(0, (findInstance(zone, zone.instanceId)?.ends ?? 0) - zone.world.store.clock),
    }),
  ),
  quest.modelled("GetInstanceTimerByID", {
    doc: "The seconds that an instance has left; 0 if it has ended or has no end.",
    lua: "get_instance_timer_by_id",
    params: [instanceId],
    returns: integer(),
    run: ({ zone }, id) => timeLeft(zone, id),
  }),
  quest.modelled("GetInstanceID", {
    doc: "The instance of a zone and version that the event's player is assigned to, or 0.",
    lua: "get_instance_id",
    params: [zoneParameter(), version],
    returns: integer(),
    needs: "player",
    run: (frame, name, wanted) => idsOf(frame.zone, frame.requireClient().character.id, name, wanted)[0] ?? 0,
  }),
  quest.modelled("GetInstanceIDByCharID", {
    doc: "The instance of a zone and version that a character is assigned to, or 0.",
    lua: "get_instance_id_by_char_id",
    params: [zoneParameter(), version, characterId],
    returns: integer(),
    run: ({ zone }, name, wanted, character) => idsOf(zone, character, name, wanted)[0] ?? 0,
  }),
  quest.modelled("GetInstanceIDs", {
    doc: "The instances of a zone that the event's player is assigned to.",
    lua: "get_instance_ids",
    params: [zoneParameter()],
    returns: ids,
    needs: "player",
    run: (frame, name) => idsOf(frame.zone, frame.requireClient().character.id, name),
  }),
  quest.modelled("GetInstanceVersionByID", {
    doc: "An instance's version; 0 if there is none.",
    lua: "get_instance_version_by_id",
    params: [instanceId],
    returns: integer(),
    run: ({ zone }, id) => findInstance(zone, id)?.version ?? 0,
  }),
  quest.modelled("get_characters_in_instance", {
    doc: "The ids of the characters that are assigned to an instance.",
    lua: "get_characters_in_instance",
    params: [instanceId],
    returns: ids,
    run: ({ zone }, id) => findInstance(zone, id)?.members.map((member) => member.id) ?? [],
  }),
  quest.modelled("CheckInstanceByCharID", {
    doc: "Whether a character is assigned to an instance.",
    lua: "check_instance_by_char_id",
    params: [instanceId, characterId],
    returns: boolean(),
    run: ({ zone }, id, character) =>
      findInstance(zone, id)?.members.some((member) => member.id === character) ?? false,
  }),
  ...command(client, "AssignToInstance", {
    doc: "Assigns the player to an instance.",
    quest: ["AssignToInstance", "assign_to_instance"],
    params: [instanceId],
    run: (self, id) => addMembers(self.zone, id, [self.character]),
  }),
  forPlayer(
    "AssignGroupToInstance",
    "assign_group_to_instance",
    "Assigns the group of the event's player to an instance; without a group, nobody.",
    (player, id) => addMembers(player.zone, id, player.character.group ? fellowsOf(player, "group") : []),
  ),
  forPlayer(
    "AssignRaidToInstance",
    "assign_raid_to_instance",
    "Assigns the raid of the event's player to an instance; without a raid, nobody.",
    (player, id) => addMembers(player.zone, id, player.character.raid ? fellowsOf(player, "raid") : []),
  ),
  forPlayer(
    "RemoveFromInstance",
    "remove_from_instance",
    "Takes the event's player off an instance's list.",
    (player, id) => removeMember(player.zone, id, player.character.id),
  ),
  ...command(quest, "AssignToInstanceByCharID", {
    doc: "Assigns a character to an instance.",
    lua: "assign_to_instance_by_char_id",
    params: [instanceId, characterId],
    run: ({ zone }, id, character) => {
      zone.runner.charge(zone.world.characters.size);
      addMembers(zone, id, [memberOf(zone, character)]);
    },
  }),
  ...command(quest, "RemoveFromInstanceByCharID", {
    doc: "Takes a character off an instance's list.",
    lua: "remove_from_instance_by_char_id",
    params: [instanceId, characterId],
    run: ({ zone }, id, character) => removeMember(zone, id, character),
  }),
  ...command(quest, "RemoveAllFromInstance", {
    doc: "Empties an instance's list.",
    lua: "remove_all_from_instance",
    params: [instanceId],
    run: ({ zone }, id) => changeInstance(zone, id, ({ members }) => members.splice(0)),
  }),
  client.modelled("SendToInstance", {
    doc: 'Sends the player to the instance of this `name` that is theirs ("solo"), their "group"\'s, "raid"\'s or "guild"\'s, or else public. It is created if there is none.',
    params: [
      text("kind"),
      zoneParameter(),
      version,
      number("x"),
      number("y"),
      number("z"),
      number("h"),
      text("name"),
      seconds,
    ],
    run: (self, written, name, wanted, x, y, z, h, label, duration) => {
      const kind = written.toLowerCase();
      sendToShared(self, JSON.stringify([kind, sharers(self, kind), label, name]), name, wanted, duration, {
        x,
        y,
        z,
        h,
      });
    },
  }),
  client.modelled("SendToGuildHall", {
    doc: "Sends the player to their guild's instance of `guildhall`, which is created if there is none.",
    run: (self) => {
      const { zone, version, seconds, entrance } = GUILD_HALL;
      sendToShared(self, `guild hall ${self.character.guild}`, zone, version, seconds, entrance);
    },
  }),
  quest.asked("get_dz_task_id", {
    doc: "The shared task that this instance belongs to, or 0. Known without asking outside instances and in expeditions.",
    lua: "get_dz_task_id",
    returns: integer(),
    known: ({ zone }) => (zone.instanceId === 0 || findInstance(zone, zone.instanceId)?.charter ? 0 : undefined),
  }),
  ...forwarded(quest, [
    ["end_dz_task", "| as_failure:flag", "Ends the shared task that this instance belongs to.", "end_dz_task"],
  ]),
];
