// Pets, and the further functions of groups and raids.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, entityList, group, mob, quest, raid } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { giveCoins } from "../../core/world/goods/giving.ts";
import { COINS, emptyPurse, hasCoins } from "../../core/world/goods/goods.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Player } from "../../core/world/player.ts";
import {
  companionsOf,
  formParty,
  GROUP_SIZE,
  groupWith,
  type Party,
  partyOf,
} from "../../core/world/players/parties.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { settings } from "../settings.ts";

const MOST_COINS = 1e12;
/** Each coin is worth this many of the next. */
const EXCHANGE = 10;
const LEVEL_OF = { own: 0, group: 1, raid: 2, party: 3, highest: 4 } as const;

function ownerOf(self: Mob): Mob | undefined {
  const owner = self.asNpc?.owner;
  return owner?.leftAt === undefined ? owner : undefined;
}

/** A ring of owners ends where it began. */
function ultimateOwner(self: Mob): Mob {
  const chain = new Set([self]);
  for (const each of chain) chain.add(ownerOf(each) ?? each);
  return [...chain].at(-1)!;
}

function setOwner(pet: Npc, owner: Mob | undefined): void {
  if (owner === pet || owner === pet.owner) return;
  if (pet.owner?.pet === pet) change(pet, pet.owner, { pet: undefined });
  change(pet, pet, { owner });
}

function setPet(owner: Mob, pet: Npc | undefined): void {
  if (pet === owner) return;
  if (owner.pet) setOwner(owner.pet, undefined);
  if (pet) setOwner(pet, owner);
  change(owner, owner, { pet });
}

const OWNERS: readonly (readonly [string, string, (owner: Mob) => boolean])[] = [
  ["Client", "a player", (owner): boolean => owner.asPlayer !== undefined],
  ["Bot", "a bot", (owner): boolean => owner.asNpc?.type.role === "bot"],
  ["NPC", "an NPC", (owner): boolean => owner.asNpc !== undefined && owner.asNpc.type.role !== "bot"],
  [
    "OfClientBot",
    "a player or a bot",
    (owner): boolean => owner.asPlayer !== undefined || owner.asNpc?.type.role === "bot",
  ],
];

function averageLevel(party: Party | undefined): number {
  const levels = party?.levels ?? [];
  return levels.length === 0 ? 0 : Math.round(levels.reduce((sum, level) => sum + level) / levels.length);
}

function levelOf(player: Player, whose: number): number {
  if (whose === LEVEL_OF.own || whose === LEVEL_OF.highest) return player.level;
  if (whose === LEVEL_OF.group) return averageLevel(partyOf(player, "group"));
  if (whose === LEVEL_OF.raid) return averageLevel(partyOf(player, "raid"));
  const party = partyOf(player, "raid") ?? partyOf(player, "group");
  if (whose === LEVEL_OF.party) return party ? averageLevel(party) : player.level;
  return 0;
}

function checkAmounts(amounts: readonly number[]): void {
  if (amounts.some((amount) => amount < 0 || amount > MOST_COINS)) {
    throw new ScriptError(`each amount must be from 0 to ${MOST_COINS}.`);
  }
}

/** `amounts` begins with the copper. What cannot be shared goes to the splitter, or else to the first. */
function splitInGroup(members: readonly Player[], amounts: readonly number[], splitter: Player | undefined): void {
  checkAmounts(amounts);
  const keeper = splitter ?? members[0];
  for (const member of members.includes(keeper!) ? members : []) {
    const share = emptyPurse();
    for (const [index, coin] of COINS.toReversed().entries()) {
      share[coin] =
        Math.floor(amounts[index]! / members.length) + (member === keeper ? amounts[index]! % members.length : 0);
    }
    if (hasCoins(share)) giveCoins(member, share);
  }
}

/** `amounts` begins with the platinum. What cannot be shared is changed into the next coin, and odd copper is lost. */
function splitInRaid(members: readonly Player[], amounts: readonly number[]): void {
  checkAmounts(amounts);
  const share = emptyPurse();
  let left = 0;
  for (const [index, coin] of COINS.entries()) {
    const all = amounts[index]! + left * EXCHANGE;
    share[coin] = Math.floor(all / members.length);
    left = all % members.length;
  }
  for (const member of hasCoins(share) ? members : []) giveCoins(member, { ...share });
}

function isGroupLeader({ membership }: Party, name: string): boolean {
  return membership.members.indexOf(name) % GROUP_SIZE === 0;
}

export const COMPANIONS: readonly LazyTable[] = [
  coded(mob, ({ act, model }) => [
    model("HasOwner flag - Whether its owner is in the zone.", (self) => ownerOf(self) !== undefined),
    model("GetUltimateOwner Mob - Its owner's owner, and so on; itself if it has none.", ultimateOwner),
    OWNERS.map(([kind, noun, fits]) =>
      model(
        `IsPetOwner${kind} flag - Whether its owner is ${noun}.`,
        (self) => ownerOf(self) !== undefined && fits(ownerOf(self)!),
      ),
    ),
    act("SetPet(| pet:Mob) - Makes an NPC its pet, in place of any that it had.", (self, pet?: Mob) =>
      setPet(self, pet?.asNpc),
    ),
    act("SetPetID(entity_id) - As `SetPet`, by entity id; 0 for none.", (self, id: number) =>
      setPet(self, self.zone.entities.mobs.get(id)?.asNpc),
    ),
    act("RemovePet - Lets its pet go, which stays in the zone.", (self) => setPet(self, undefined)),
    act(
      "SetOwnerID(entity_id) - Gives an NPC an owner; 0 for none.",
      ({ asNpc, zone }, id: number) => asNpc && setOwner(asNpc, zone.entities.mobs.get(id)),
    ),
  ]),
  settings(
    mob,
    `GetPetOrder SetPetOrder(order) - what this pet has been told: 0 follow, 1 sit, 2 guard, 3 play dead
    GetPetType SetPetType(type) - what kind of pet it is`,
  ),
  table(
    mob,
    `MakePet(spell_id pet_type:text | name) - Has the game summon it a pet.
    MakeTempPet(spell_id | name seconds target stick_to_target:flag) - Has the game summon it the swarm of a spell.
    TypesTempPet(npc_id | name seconds follow:flag target stick_to_target:flag) - Has the game summon it an NPC for a while.
    GetPetTypeName text - What kind of pet it is, in words.
    IsAnimation flag - Whether it is an enchanter's pet.
    IsCharmed flag - Whether it is a pet by a charm.
    IsFamiliar flag - Whether it is a familiar.
    IsTargetLockPet flag - Whether it is a pet that keeps to one target.
    IsTemporaryPet flag - Whether it is one of a swarm.`,
  ),
  coded(client, ({ act, model }) => [
    model(
      "GetRaidOrGroupOrSelf(| clients_only:flag) Mob[] - Those of their raid, or else group, who are in this zone; or else they alone.",
      (self, isClientsOnly?: boolean) => [
        ...companionsOf(self),
        ...(isClientsOnly || self.character.raid ? [] : (partyOf(self, "group")?.followers ?? [])),
      ],
    ),
    act("LeaveGroup - Takes them out of their group.", (self) => formParty("group", [self])),
  ]),
  coded(group, ({ act, model }) => [
    model("GetAverageLevel integer - The mean level of those in this zone.", averageLevel),
    act("DisbandGroup - Takes the members in this zone out of it.", (self) => {
      for (const member of self.present) formParty("group", [member]);
    }),
    act(
      "SetLeader(leader:Mob) - Makes a member its leader. Ask for the group again to see that.",
      (self, leader: Mob) => {
        const members = self.membership.members.flatMap((name) => self.zone.world.players.get(name) ?? []);
        if (!leader.asPlayer || !members.includes(leader.asPlayer)) return false;
        return formParty("group", [leader.asPlayer, ...members.filter((member) => member !== leader)]);
      },
    ),
    model(
      "SplitMoney(copper silver gold platinum | splitter:Client) - Shares new coins among the members in this zone. Odd coins go to `splitter`, who must be one of them, or else to the first.",
      (self, copper: number, silver: number, gold: number, platinum: number, splitter?: Player) =>
        splitInGroup(self.present, [copper, silver, gold, platinum], splitter),
    ),
  ]),
  table(
    group,
    `GetMemberRole(member:Mob) integer - A member's roles, as bits: 1 assist, 2 tank, 4 puller.
    GetMemberRole(name) integer - The same, by name.
    SendHPPacketsFrom(member:Mob) - Tells the others of a member's health.
    SendHPPacketsTo(member:Mob) - Tells a member of the others' health.
    SplitExp(exp victim:Mob) - Has the game share the experience of a kill among the members.`,
  ),
  coded(raid, ({ model }) => [
    model("GetClientByIndex(index) Client - As `GetMember`.", (self, index: number) => self.member(index) ?? null),
    model(
      "IsGroupLeader(player:Client) flag - Whether someone is the first of one of its groups.",
      (self, player: Player) => isGroupLeader(self, player.name),
    ),
    model("IsGroupLeader(name) flag - The same, by name.", isGroupLeader),
    model(
      "SplitMoney(group copper silver gold platinum | splitter:Client) - Shares new coins equally among those of one of its groups who are in this zone, changing odd ones into smaller.",
      (self, number: number, copper: number, silver: number, gold: number, platinum: number) => {
        const members = self.present.filter((member) => invoke(self, "GetGroup", member) === number);
        splitInRaid(members, [platinum, gold, silver, copper]);
      },
      { unused: { splitter: "EQEmu does not read it either" } },
    ),
  ]),
  table(
    raid,
    `BalanceHP(penalty group) - Has the game even out the health in one of its groups.
    SplitExp(exp victim:Mob) - Has the game share the experience of a kill among the members.`,
  ),
  coded(entityList, ({ model }) => [
    model(
      "GetGroupByMob(member:Mob) Group - The group of a player, a bot or a mercenary.",
      (_self, member: Mob) => groupWith(member) ?? null,
    ),
    model(
      "GetGroupByLeaderName(name) Group - The group that someone leads, if a member is in the zone.",
      (self, name: string) => {
        self.zone.runner.charge(self.players.size);
        const member = [...self.players].find(({ character }) => character.group?.members[0] === name);
        return (member && partyOf(member, "group")) ?? null;
      },
    ),
  ]),
  coded(quest, ({ model }) => [
    model(
      "getlevel~get_level(whose) integer @player - The event's player's level (0 or 4), or the mean of their group (1), their raid (2) or whichever they have (3).",
      (frame, whose: number) => levelOf(frame.requireClient(), whose),
    ),
  ]),
];
