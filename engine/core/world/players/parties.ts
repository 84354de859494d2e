import { group, raid } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { EVENT_GROUP_CHANGE } from "../../events/progress.ts";
import { ScriptObject } from "../../runtime/script-object.ts";
import type { Mob } from "../mob.ts";
import type { Npc } from "../npc.ts";
import type { Player } from "../player.ts";
import type { World } from "../world.ts";
import type { Zone } from "../zone.ts";
import type { Membership } from "./character.ts";

export type PartyKind = "group" | "raid";

export const GROUP_SIZE = 6;
export const RAID_SIZE = 72;
const NPCS_PER_FUEL = 16;

/** A group or a raid as one zone's scripts see it, at the moment that they asked. */
export class Party extends ScriptObject {
  readonly name: string;

  constructor(
    readonly zone: Zone,
    readonly kind: PartyKind,
    readonly membership: Membership,
  ) {
    super();
    this.name = `${membership.members[0]}'s ${kind}`;
  }

  get apiClass(): ApiClass<Subject> {
    return this.kind === "group" ? group : raid;
  }

  /** Undefined for a member who is in another zone. */
  member(index: number): Player | undefined {
    const player = this.zone.world.players.get(this.membership.members[index] ?? "");
    return player?.zone === this.zone ? player : undefined;
  }

  get present(): Player[] {
    return this.membership.members.flatMap((_, index) => this.member(index) ?? []);
  }

  /** The bots and mercenaries of those present, which fill a group's free places. */
  get followers(): Npc[] {
    const { entities, runner } = this.zone;
    const room = GROUP_SIZE - this.membership.members.length;
    if (this.kind === "raid" || room <= 0) return [];
    const owners: readonly (Mob | undefined)[] = this.present;
    runner.charge(Math.floor(entities.npcs.size / NPCS_PER_FUEL));
    return [...entities.npcs].filter(({ type, owner }) => type.role && owners.includes(owner)).slice(0, room);
  }

  /** A raid knows the levels of its members in other zones too. */
  get levels(): number[] {
    if (this.kind === "group") return [...this.present, ...this.followers].map(({ level }) => level);
    return this.membership.members.flatMap((name) => this.zone.world.characters.get(name.toLowerCase())?.level ?? []);
  }
}

/** The group of a player, or the one that a bot or mercenary has a place in. */
export function groupWith(mob: Mob): Party | undefined {
  const player = mob.asPlayer ?? mob.asNpc?.owner?.asPlayer;
  const party = player && partyOf(player, "group");
  return mob === player || party?.followers.includes(mob.asNpc!) ? party : undefined;
}

export function partyOf(player: Player, kind: PartyKind): Party | undefined {
  const membership = player.character[kind];
  return membership ? new Party(player.zone, kind, membership) : undefined;
}

/** Those of the player's raid, or else group, who are in the zone; or else the player alone. */
export function companionsOf(player: Player): Player[] {
  return (partyOf(player, "raid") ?? partyOf(player, "group"))?.present ?? [player];
}

/** As `companionsOf`, but of a raid only the player's own group of six. */
export function groupOf(player: Player): Player[] {
  const party = partyOf(player, "group") ?? partyOf(player, "raid");
  if (!party) return [player];
  const numberOf = ({ name }: Player): number => Math.floor(party.membership.members.indexOf(name) / GROUP_SIZE);
  return party.present.filter((member) => numberOf(member) === numberOf(player));
}

/** Gives these characters a party of their own, which one alone does not have. Returns those who are online. */
function enrol(world: World, kind: PartyKind, members: readonly string[]): Player[] {
  const characters = members.flatMap((name) => world.characters.get(name.toLowerCase()) ?? []);
  for (const character of characters) character[kind] = members.length > 1 ? { id: characters[0]!.id, members } : null;
  return members.flatMap((name) => world.players.get(name) ?? []);
}

/** These players become one party and leave the ones that they were in. A single player just leaves. */
export function formParty(kind: PartyKind, players: readonly Player[]): void {
  const { world } = players[0]!.zone;
  const names = players.map(({ name }) => name);
  const left = new Map(
    players.flatMap(({ character }) => (character[kind] ? [[character[kind].id, character[kind]]] : [])),
  );
  if (names.length === 1 && left.size === 0) return;
  const remains = [...left.values()].map(({ members }) => members.filter((name) => !names.includes(name)));
  for (const player of [names, ...remains].flatMap((members) => enrol(world, kind, members))) {
    const { character, zone } = player;
    zone.raise(EVENT_GROUP_CHANGE, player, undefined, {
      grouped: character.group !== null,
      raided: character.raid !== null,
    });
  }
}
