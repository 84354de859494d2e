import { field } from "../../base/fields/index.ts";
import { client, mob, npc, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import {
  changeFaction,
  earnedPoints,
  factionPoints,
  standingWith,
  WORST_STANDING,
} from "../../core/world/players/faction.ts";
import { command, method } from "../commands.ts";
import { addExamples } from "../examples.ts";
import { getters } from "./shorthand.ts";

const { integer } = field;
const factionId = integer("faction_id");

function standingIn(frame: Frame): number {
  return standingWith(frame.requireClient(), frame.requireNpc().factionId, frame.npc);
}

function unread(...labels: string[]): Record<string, string> {
  return Object.fromEntries(labels.map((label) => [label, "the host has one standing for each player and faction"]));
}

export const FACTION: readonly ApiFunction[] = [
  ...method(client, "Faction", {
    doc: "Raises or lowers their points with a faction, within 2000 either way. The host keeps a `temporary` change too, and tells the game.",
    example: "client.Faction(1, 10);",
    quest: ["faction"],
    params: [factionId, integer("amount"), integer("temporary").optional(0)],
    run: changeFaction,
  }),
  client.modelled("SetFactionLevel2", {
    doc: "As `Faction`.",
    params: [
      integer("character_id"),
      factionId,
      integer("class"),
      integer("race"),
      integer("deity"),
      integer("amount"),
      integer("temporary").optional(0),
    ],
    unused: unread("character_id", "class", "race", "deity"),
    run: (self, _id, faction, _class, _race, _deity, amount, temporary) =>
      changeFaction(self, faction, amount, temporary),
  }),
  client.modelled("GetFaction", {
    doc: "What an NPC thinks of them: 1 ally, 5 indifferent, 9 scowls.",
    example: 'if (client.GetFaction(npc) >= 5) quest.say("I do not know you well enough.");',
    params: [mob.field("npc")],
    returns: integer(),
    run: (self, other) => standingWith(self, other.asNpc?.factionId ?? 0, other.asNpc),
  }),
  client.modelled("GetFactionLevel", {
    doc: "What a faction thinks of them, as `GetFaction` counts. With `npc`, a fight with it and being its owner count too.",
    params: [
      integer("character_id"),
      integer("npc_id"),
      integer("race"),
      integer("class"),
      integer("deity"),
      factionId,
      mob.field("npc").orNull().optional(),
    ],
    returns: integer(),
    unused: unread("character_id", "npc_id", "race", "class", "deity"),
    run: (self, _id, _npc, _race, _class, _deity, faction, viewer) => standingWith(self, faction, viewer?.asNpc),
  }),
  client.modelled("GetCharacterFactionLevel", {
    doc: "The points that they have earned with a faction.",
    params: [factionId],
    returns: integer(),
    run: earnedPoints,
  }),
  client.modelled("GetModCharacterFactionLevel", {
    doc: "Their points with a faction, its base included.",
    params: [factionId],
    returns: integer(),
    run: factionPoints,
  }),
  quest.modelled("factionvalue", {
    doc: "What this NPC thinks of the event's player, on the reversed scale: 1 scowls, 9 ally.",
    lua: "faction_value",
    needs: "player",
    returns: integer(),
    run: (frame) => WORST_STANDING + 1 - standingIn(frame),
  }),
  ...getters(npc, integer(), [
    ["GetPrimaryFaction GetNPCFactionID", "Its faction; 0 for none.", (self) => self.factionId],
  ]),
  ...command(npc, "SetNPCFactionID", {
    doc: "Changes its faction.",
    params: [factionId],
    run(self, faction) {
      self.factionId = faction;
    },
  }),
];

addExamples(FACTION, {
  "quest.faction": "quest.faction(1, 10);\nquest.faction(2, -10);",
});
