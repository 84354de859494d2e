import { Field, field } from "../../base/fields/index.ts";
import { client, entityList, group, mob, raid } from "../../core/definitions/classes.ts";
import type { ApiClass, ApiFunction } from "../../core/definitions/function.ts";
import type { EntityList } from "../../core/world/entity-list.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Player } from "../../core/world/player.ts";
import { GROUP_SIZE, type Party, type PartyKind, partyOf } from "../../core/world/players/parties.ts";
import { forwarded } from "../commands.ts";
import { color, getters } from "./shorthand.ts";

const { boolean, integer, list, text } = field;
const NO_GROUP = -1;

const playerOrName: Field<string> = new Field({
  kind: "object",
  label: "player",
  type: "Client | string",
  className: client.name,
  convert: (value: unknown): string => (typeof value === "string" ? value : client.field().read(value).name),
});

const mobOrName: Field<Mob | string> = new Field({
  kind: "object",
  label: "who",
  type: "Mob | string",
  className: mob.name,
  convert: (value: unknown): Mob | string => (typeof value === "string" ? value : mob.field().read(value)),
});

function partyById({ zone, players }: EntityList, kind: PartyKind, id: number): Party | null {
  zone.runner.charge(players.size);
  const member = [...players].find(({ character }) => character[kind]?.id === id);
  return member ? partyOf(member, kind)! : null;
}

/** A raid's members form groups of six, in the order of its line. */
function groupNumber({ membership }: Party, index: number): number {
  return index >= 0 && index < membership.members.length ? Math.floor(index / GROUP_SIZE) : NO_GROUP;
}

/** Bots and mercenaries come after the players. */
function memberAt(party: Party, index: number): Player | null {
  const beyond = index - party.membership.members.length;
  return (beyond < 0 ? party.member(index) : (party.followers[beyond] as Mob as Player)) ?? null;
}

function partyFunctions(on: ApiClass<Party>, kind: PartyKind): ApiFunction[] {
  const { name } = on;
  const nameOf = (who: Mob | string): string | undefined => (typeof who === "string" ? who : who.asPlayer?.name);
  const ofPlayer = (player: Player): Party | null => partyOf(player, kind) ?? null;
  const counted = kind === "group" ? "those in this zone" : "its members";
  const found = on.field().orNull();
  return [
    client.modelled(`Get${name}`, { doc: `Their ${kind}.`, returns: found, run: ofPlayer }),
    entityList.modelled(`Get${name}ByClient`, {
      doc: `A player's ${kind}.`,
      params: [client.field("player")],
      returns: found,
      run: (_self, player) => ofPlayer(player),
    }),
    entityList.modelled(`Get${name}ByID`, {
      doc: `The ${kind} with this id, if a member is in the zone.`,
      params: [integer("id")],
      returns: found,
      run: (self, id) => partyById(self, kind, id),
    }),
    on.modelled("GetMember", {
      doc: "A member, counting from 0; null for one who is in another zone. In a group, the players' bots and mercenaries follow them.",
      params: [integer("index")],
      returns: client.field().orNull(),
      run: memberAt,
    }),
    on.modelled(`Is${name}Member`, {
      doc: "Whether someone is a member.",
      params: [mobOrName],
      returns: boolean(),
      run: (self, who) =>
        self.membership.members.includes(nameOf(who) ?? "") ||
        self.followers.some((each) => each === who || each.name === who),
    }),
    on.modelled("IsLeader", {
      doc: "Whether someone leads it.",
      params: [mobOrName],
      returns: boolean(),
      run: (self, who) => nameOf(who) === self.membership.members[0],
    }),
    on.modelled(`${name}Message`, {
      doc: "Shows text to the members in this zone.",
      params: [color, text("text")],
      run(self, shade, line) {
        for (const member of self.present) member.message(shade, line);
      },
    }),
    ...getters(on, integer(), [
      ["GetID", "Its id, which is its leader's character id.", (self) => self.membership.id],
      [
        `${name}Count`,
        "How many members it has, in any zone.",
        (self) => self.membership.members.length + self.followers.length,
      ],
      ["GetHighestLevel", `The highest level among ${counted}.`, (self) => Math.max(0, ...self.levels)],
      ["GetLowestLevel", `The lowest level among ${counted}.`, (self) => self.levels.sort((a, b) => a - b)[0] ?? 0],
    ]),
    ...getters(on, text(), [["GetLeaderName", "Its leader's name.", (self) => self.membership.members[0]!]]),
    ...getters(on, client.field().orNull(), [
      ["GetLeader", "Its leader, if in this zone.", (self) => self.member(0) ?? null],
    ]),
    ...getters(on, list("", client.field()), [["GetMembers", "The members in this zone.", (self) => self.present]]),
  ];
}

export const PARTIES: readonly ApiFunction[] = [
  ...partyFunctions(group, "group"),
  ...partyFunctions(raid, "raid"),
  ...forwarded(group, [
    ["GroupMessage", "sender:Mob text:text", "Has `sender` speak on the group's channel."],
    ["GroupMessage", "sender:Mob language text:text", "The same, in a language."],
  ]),
  raid.modelled("GetGroupNumber", {
    doc: "Which group of six a member is in, by index; -1 for no member.",
    params: [integer("index")],
    returns: integer(),
    run: groupNumber,
  }),
  raid.modelled("GetGroup", {
    doc: "Which group of six a player is in; -1 for no member.",
    params: [playerOrName],
    returns: integer(),
    run: (self, name) => groupNumber(self, self.membership.members.indexOf(name)),
  }),
  raid.modelled("GroupCount", {
    doc: "How many members one of its groups has.",
    params: [integer("group")],
    returns: integer(),
    run: (self, number) => self.membership.members.filter((_, index) => groupNumber(self, index) === number).length,
  }),
  ...getters(client, boolean(), [
    ["IsGrouped", "Whether they are in a group.", (self) => self.character.group !== null],
    ["IsRaidGrouped", "Whether they are in a raid.", (self) => self.character.raid !== null],
  ]),
  ...getters(client, integer(), [
    [
      "GetGroupMemberCount",
      "How many are in their group; 0 without one.",
      (self) => self.character.group?.members.length ?? 0,
    ],
    [
      "GetRaidMemberCountInZone",
      "How many of their raid are in this zone; 0 without one.",
      (self) => partyOf(self, "raid")?.present.length ?? 0,
    ],
  ]),
];
