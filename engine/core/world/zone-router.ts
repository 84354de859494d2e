// All that passes between zones is a plain message through `world.router`, so zones can run on different machines.

import { type Field, field, type ValueOf } from "../../base/fields/index.ts";
import { Task } from "../../base/scheduler.ts";
import { HOST } from "../../protocol/shares.ts";
import { EVENT_PAYLOAD, EVENT_SIGNAL } from "../events/all.ts";
import type { Player } from "./player.ts";
import { type Character, readCharacter } from "./players/character.ts";
import { arrive } from "./players/travel.ts";
import { callRemotely, REMOTE_CALL } from "./remote-calls.ts";
import { deliverSignal } from "./signals.ts";
import type { World } from "./world.ts";
import type { Zone } from "./zone.ts";

const { data, integer, number, oneOf, record, text } = field;

const MANY_ZONES = 500;

const SHAPE = record("A message between zones. Without `zone` or `player`, it is for every zone.", {
  kind: oneOf("What it brings.", ["arrive", "signal", "payload", "message", "shout", "condition", "time", "call"]),
  zone: text("The one zone that it is for.").optional(),
  version: integer("That zone's version, should it have to be started.").optional(),
  player: text("The one player that it is for.").optional(),
  character_id: integer("The same, by id.").optional(),
  group_id: integer("The group that it is for.").optional(),
  raid_id: integer("The raid that it is for.").optional(),
  guild_id: integer("The guild that it is for.").optional(),
  min_status: integer("The least status of the players that it is for.").optional(),
  max_status: integer("Their highest status; 0 is any.").optional(),
  npc_id: integer("For a signal: the NPC type that gets it, instead of players; -1 is all.").optional(),
  id: integer("A payload's or spawn condition's id.").optional(),
  value: integer(
    "A signal's or spawn condition's value; a message's color; the game minutes by which the time is shifted.",
  ).optional(),
  text: text("A message's, shout's or payload's text.").optional(),
  from: text("Who shouts.").optional(),
  call: REMOTE_CALL.optional(),
  character: data("Who arrives.").optional(),
  position: record("Where. Default: the zone's safe point.", {
    x: number(),
    y: number(),
    z: number(),
    h: number(),
  }).optional(),
});

export type Mail = Pick<ValueOf<typeof SHAPE>, "kind"> & Partial<ValueOf<typeof SHAPE>>;
export const MAIL: Field<Mail> = SHAPE;

export interface ZoneRouter {
  /** May be called while a script runs, so it must not deliver at once, except an `arrive`. */
  send(mail: Mail): void;
  /** Throws an `InputError` for a zone that does not run in this world. */
  checkZone?(name: string): void;
  /** Where the next login may be in another world: takes over a character who has logged out, and gives it back. */
  keep?(character: Character): void;
  recall?(name: string): Character | undefined;
}

export function isAddressed(mail: Mail, { character }: Player): boolean {
  const { player, character_id, group_id, raid_id, guild_id, min_status = -Infinity, max_status } = mail;
  if (character.status < min_status || character.status > (max_status || Infinity)) return false;
  if (player !== undefined) return player.toLowerCase() === character.name.toLowerCase();
  if (character_id !== undefined) return character_id === character.id;
  if (group_id !== undefined) return group_id === character.group?.id;
  if (raid_id !== undefined) return raid_id === character.raid?.id;
  return guild_id === undefined || guild_id === character.guild;
}

function deliverToPlayer({ kind, call, id = 0, value = 0, text = "" }: Mail, player: Player): void {
  if (call) callRemotely(call, player);
  else if (kind === "message") player.message(value, text);
  else if (kind === "signal") player.zone.raise(EVENT_SIGNAL, player, undefined, { signal: value });
  else player.zone.raise(EVENT_PAYLOAD, player, undefined, { payload_id: id, payload_value: text });
}

function deliverInZone(mail: Mail, zone: Zone): void {
  const { kind, npc_id, id = 0, value = 0, text = "", from = "" } = mail;
  if (kind === "shout") zone.emit({ t: zone.world.now, zone: zone.name, effect: "shout", from, text });
  else if (kind === "condition") zone.spawnPoints.setCondition(id, value);
  else if (kind === "time") zone.clockShift = value;
  else if (npc_id !== undefined && mail.call) {
    const receivers = [...zone.entities.npcs].filter(({ typeId }) => npc_id < 0 || typeId === npc_id);
    for (const receiver of receivers) callRemotely(mail.call, receiver);
  } else if (npc_id !== undefined) {
    const types = npc_id < 0 ? [...zone.entities.byType.keys()] : [npc_id];
    for (const type of types) if (zone.entities.byType.has(type)) deliverSignal(zone, type, value);
  } else {
    const { entities } = zone;
    for (const player of mail.player === undefined ? [...entities.players] : [entities.findPlayer(mail.player)]) {
      if (player && player.leftAt === undefined && isAddressed(mail, player)) deliverToPlayer(mail, player);
    }
  }
}

/** False if a message to every zone is for players, and none of them is here. */
export function concerns(world: World, mail: Mail): boolean {
  if (["shout", "condition", "time"].includes(mail.kind) || mail.npc_id !== undefined) return true;
  return [...world.players.values()].some((player) => isAddressed(mail, player));
}

/** Without this bound a script could start zones for ever, by setting conditions in made-up ones. The game is still told. */
function startsSurplusZone({ zones, library: { files } }: World, { kind, zone }: Mail): boolean {
  if (kind !== "condition" || zone === undefined || zones.has(zone) || zones.size < MANY_ZONES) return false;
  return files.find(files.layout.zoneFolder(zone), [""]) === undefined;
}

/** Hands a message to those of this world's zones that it concerns. One that names a zone starts it. */
export function deliver(world: World, mail: Mail): void {
  if (startsSurplusZone(world, mail)) return;
  if (mail.zone !== undefined && mail.version !== undefined) world.lookup.versions.set(mail.zone, mail.version);
  const named = mail.zone === undefined ? undefined : world.openZone(mail.zone);
  if (mail.kind === "arrive") {
    if (named) arrive(named, readCharacter(mail.character), mail.position);
    return;
  }
  if (mail.kind === "time") world.clockShift = mail.value ?? 0;
  for (const zone of named ? [named] : [...world.zones.values()]) deliverInZone(mail, zone);
}

export class Delivery extends Task {
  readonly zone: undefined = undefined;

  constructor(
    readonly world: World,
    readonly mail: Mail,
    /** The file of the script that sent it. */
    private readonly sender: string = world.writer,
  ) {
    super();
  }

  run(): void {
    const { cascade } = this.world.scheduler;
    cascade.sender = this.sender;
    deliver(this.world, this.mail);
    cascade.sender = HOST;
  }
}

/** The router of a world whose zones all run in one process. It takes no virtual time. */
export class LocalRouter implements ZoneRouter {
  constructor(private readonly world: World) {}

  send(mail: Mail): void {
    if (mail.kind === "arrive") deliver(this.world, mail);
    else this.world.scheduler.schedule(new Delivery(this.world, mail), 0);
  }
}

/** A script's message counts as one of its effects, which bounds how many it can send. */
export function sendMail(from: Zone, mail: Mail): void {
  if (from.runner.countEffect()) from.world.router.send(mail);
}
