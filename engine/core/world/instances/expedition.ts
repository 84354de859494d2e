import { ScriptError } from "../../../sandbox/values.ts";
import { serialOf } from "../../../storage/serials.ts";
import { expedition } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { ScriptObject } from "../../runtime/script-object.ts";
import type { Player } from "../player.ts";
import { partyOf } from "../players/parties.ts";
import type { Position } from "../position.ts";
import type { Zone } from "../zone.ts";
import {
  type ExpeditionDetails,
  findInstance,
  type Instance,
  instancesOf,
  type Lockout,
  type Member,
  newInstance,
  saveInstance,
} from "./instances.ts";
import { findLockout, giveLockout, lockoutsOf, REPLAY } from "./lockouts.ts";

const RED = 13;
const UUID_DIGITS = 12;

export type Chartered = Instance & { readonly charter: ExpeditionDetails };

/** A script's handle on an expedition, which has its instance's id. */
export class Expedition extends ScriptObject {
  readonly name: string;

  constructor(
    readonly zone: Zone,
    readonly id: number,
  ) {
    super();
    this.name = `expedition ${id}`;
  }

  get apiClass(): ApiClass<Subject> {
    return expedition;
  }

  override get absence(): string | undefined {
    return findInstance(this.zone, this.id)?.charter ? undefined : `${this.name} has ended. Check \`valid\` first.`;
  }

  /** A copy, with only the lockouts that are still running. */
  read(): Chartered {
    const instance = findInstance(this.zone, this.id);
    if (!instance?.charter) throw new ScriptError(this.absence);
    const { charter } = instance;
    charter.lockouts = charter.lockouts.filter(({ ends }) => ends > this.zone.world.store.clock);
    return instance as Chartered;
  }

  change(change: (instance: Chartered) => void): void {
    const instance = this.read();
    change(instance);
    saveInstance(this.zone, instance);
  }
}

export function handleOn(zone: Zone, instance: Instance | undefined): Expedition | null {
  return instance?.charter ? new Expedition(zone, instance.id) : null;
}

export function expeditionOf(zone: Zone, characterId: number): Expedition | null {
  return handleOn(
    zone,
    instancesOf(zone, characterId).find(({ charter }) => charter),
  );
}

export function lockOut(
  zone: Zone,
  { name, uuid }: ExpeditionDetails,
  members: readonly Member[],
  lockout: Lockout,
): void {
  for (const { id } of members) giveLockout(zone, id, { ...lockout, expedition: name, uuid });
}

export interface Request {
  readonly name: string;
  readonly zone: string;
  readonly version: number;
  readonly seconds: number;
  readonly minPlayers: number;
  readonly maxPlayers: number;
  readonly zoneIn?: Position | undefined;
  readonly isQuiet: boolean;
}

/** The characters of the player's raid or group in any zone, leader first; or else the player's alone. */
export function fellowsOf(player: Player, kind?: "group" | "raid"): Member[] {
  const party = kind ? partyOf(player, kind) : (partyOf(player, "raid") ?? partyOf(player, "group"));
  return party ? membersNamed(player.zone, party.membership.members) : [{ id: player.character.id, name: player.name }];
}

export function membersNamed({ world }: Zone, names: readonly string[]): Member[] {
  return names.map((name) => ({
    id: world.characters.get(name.toLowerCase())?.id ?? serialOf(world.store, "character", name),
    name,
  }));
}

/** Why a character cannot take part in an expedition that has these lockouts, if so. */
export function obstacleFor(
  zone: Zone,
  { id, name }: Member,
  title: string,
  shared: readonly Lockout[],
): string | undefined {
  if (expeditionOf(zone, id)) return `${name} is already in an expedition.`;
  if (findLockout(zone, id, title, REPLAY)) return `${name} has played ${title} too recently.`;
  const events = new Set(shared.map(({ event }) => event));
  const own = lockoutsOf(zone, id, title).find(({ event }) => !events.has(event));
  return own && `${name} is locked out of ${own.event}, and the leader is not.`;
}

/** For the player's raid or group, which takes over its leader's lockouts. A refusal is told to the player. */
export function createExpedition(player: Player, request: Request): Expedition | null {
  const { zone } = player;
  const { name, minPlayers, maxPlayers, zoneIn } = request;
  const members = fellowsOf(player);
  const lockouts = lockoutsOf(zone, members[0]!.id, name).map(({ event, starts, ends }) => ({ event, starts, ends }));
  const obstacles = members.flatMap((member) => obstacleFor(zone, member, name, lockouts) ?? []);
  if (members.length < minPlayers && !player.character.isGm) {
    obstacles.push(`${name} needs at least ${minPlayers} players, and you have ${members.length}.`);
  }
  if (obstacles.length > 0) {
    if (!request.isQuiet) for (const obstacle of obstacles) player.message(RED, obstacle);
    return null;
  }
  const instance = newInstance(zone, request.zone, request.version, request.seconds);
  const uuid = `00000000-0000-4000-8000-${instance.id.toString(16).padStart(UUID_DIGITS, "0")}`;
  const charter = { name, uuid, maxPlayers, isLocked: false, locksOutJoiners: true, zoneIn, lockouts, lootEvents: {} };
  const admitted = members.slice(0, Math.max(1, maxPlayers));
  saveInstance(zone, { ...instance, members: admitted, charter });
  for (const lockout of lockouts) lockOut(zone, charter, admitted.slice(1), lockout);
  return new Expedition(zone, instance.id);
}
