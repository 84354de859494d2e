import { field } from "../../base/fields/index.ts";
import {
  client,
  corpse,
  door,
  entity,
  groundObject,
  mob,
  npc,
  quest,
  spell,
  zone,
} from "../../core/definitions/classes.ts";
import type { ApiClass, ApiFunction } from "../../core/definitions/function.ts";
import type { Entity } from "../../core/world/entity.ts";
import { Corpse } from "../../core/world/goods/corpse.ts";
import { className, raceName } from "../../protocol/kinds.ts";
import { command, method } from "../commands.ts";
import { classTitle } from "../constants/class-titles.ts";
import { addExamples } from "../examples.ts";
import { getters } from "./shorthand.ts";

const { boolean, integer, list, text } = field;

const LONGEST_NAME = 64;

const KINDS: readonly (readonly [string, ApiClass<Entity>, string])[] = [
  ["Mob", mob, "an NPC, a player or a corpse"],
  ["NPC", npc, "an NPC"],
  ["Client", client, "a player"],
  ["Corpse", corpse, "a corpse"],
  ["Door", door, "a door"],
  ["Object", groundObject, "a ground object"],
];

const KIND_TESTS: readonly ApiFunction[] = KINDS.flatMap(([name, kind, noun]) => [
  entity.modelled(`Is${name}`, {
    doc: `Whether it is ${noun}.`,
    returns: boolean(),
    run: (self) => self.apiClass.isA(kind),
  }),
  entity.modelled(`CastTo${name}`, {
    doc: `The same entity, typed as ${noun}. It checks nothing: ask \`Is${name}\` first.`,
    returns: kind.field(),
    run: (self) => self,
  }),
]);

function variableNames({ variables }: Entity): string[] {
  return [...(variables?.keys() ?? [])].sort();
}

const VARIABLES: readonly ApiFunction[] = [
  entity.modelled("SetEntityVariable", {
    doc: "Stores text on this entity, for any script to read, until it leaves. An empty name stores nothing.",
    params: [text("name"), text("value")],
    run: (self, name, value) => (name === "" ? undefined : self.setVariable(name, value)),
  }),
  entity.modelled("GetEntityVariable", {
    doc: 'A value stored on this entity, or "".',
    params: [text("name")],
    returns: text(),
    run: (self, name) => self.variables?.get(name) ?? "",
  }),
  entity.modelled("EntityVariableExists", {
    doc: "Whether a value is stored on this entity.",
    params: [text("name")],
    returns: boolean(),
    run: (self, name) => self.variables?.has(name) ?? false,
  }),
  entity.modelled("DeleteEntityVariable", {
    doc: "Removes a value stored on this entity, and returns whether there was one.",
    params: [text("name")],
    returns: boolean(),
    run(self, name) {
      const wasThere = self.variables?.has(name) ?? false;
      self.deleteVariable(name);
      return wasThere;
    },
  }),
  entity.modelled("ClearEntityVariables", {
    doc: "Removes all values stored on this entity, and returns whether there were any.",
    returns: boolean(),
    run(self) {
      const names = variableNames(self);
      for (const name of names) self.deleteVariable(name);
      return names.length > 0;
    },
  }),
  ...getters(entity, list("", text()), [
    ["GetEntityVariables", "The names of the values stored on it, sorted.", variableNames],
  ]),
];

export const IDENTITY: readonly ApiFunction[] = [
  ...KIND_TESTS,
  ...VARIABLES,
  ...getters(entity, integer(), [["GetID", "Its entity id, never reused in this zone.", (self) => self.id]]),
  ...getters(entity, text(), [["GetName", "Its name as spawned.", (self) => self.name]]),
  ...getters(spell, integer(), [["GetID ID", "The spell's id.", (self) => self.spellId]]),
  ...getters(mob, text(), [
    ["GetCleanName", "Its name as players see it.", (self) => self.cleanName],
    ["GetClassName Class", "Its class, in words.", (self) => className(self.classId)],
    ["GetRaceName Race", 'Its race in words, if players can have it; else "Unknown".', (self) => raceName(self.race)],
  ]),
  ...getters(mob, integer(), [
    ["GetLevel", "Its level.", (self) => self.level],
    ["GetNPCTypeID", "An NPC's type id; 0 for a player.", (self) => self.asNpc?.typeId ?? 0],
    ["GetRace", "Its race as it now appears.", (self) => self.race],
    ["GetClass GetBaseClass", "Its class.", (self) => self.classId],
    ["GetGender", "0 male, 1 female, 2 neither.", (self) => self.gender],
    ["GetBodyType", "Its body type.", (self) => self.bodyType],
    ["GetDeity", "A player's deity; 0 for an NPC.", (self) => self.asPlayer?.character.deity ?? 0],
    ["GetOwnerID", "Its owner's entity id; 0 unless it is a pet.", (self) => self.asNpc?.owner?.id ?? 0],
    ["GetPetID", "Its pet's entity id; 0 for none.", (self) => self.pet?.id ?? 0],
    ["GetZoneID", "Its zone's id.", (self) => self.zone.zoneId],
  ]),
  ...getters(mob, boolean(), [
    ["IsPet", "Whether it has an owner.", (self) => self.asNpc?.owner !== undefined],
    ["HasPet", "Whether it has a pet.", (self) => self.pet !== undefined],
  ]),
  ...getters(entity, boolean(), [
    ["IsNPCCorpse", "Whether it is an NPC's corpse.", (self) => self instanceof Corpse && self.characterId === 0],
    ["IsPlayerCorpse", "Whether it is a player's corpse.", (self) => self instanceof Corpse && self.characterId !== 0],
  ]),
  ...getters(mob, mob.field().orNull(), [
    [
      "GetOwner",
      "Whose pet it is.",
      ({ asNpc }) => (asNpc?.owner?.leftAt === undefined ? asNpc?.owner : undefined) ?? null,
    ],
    ["GetPet", "Its pet.", (self) => self.pet ?? null],
  ]),
  ...getters(client, integer(), [
    ["CharacterID", "The id that stays theirs in every zone and session.", (self) => self.character.id],
    ["Admin GetGMStatus", "Their account's status: 0 for a player, more for staff.", (self) => self.character.status],
    ["GuildID", "Their guild; 0 for none.", (self) => self.character.guild],
    ["GuildRank", "Their rank in it.", (self) => self.character.guildRank],
  ]),
  ...getters(client, boolean(), [
    ["GetGM", "Whether they are playing as a game master.", (self) => self.character.isGm],
    ["IsInAGuild", "Whether they are in a guild.", (self) => self.character.guild !== 0],
  ]),
  ...command(client, "SetGM", {
    doc: "Makes them a game master, or a player again.",
    params: [boolean("on")],
    run(self, on) {
      self.character.isGm = on;
    },
  }),
  ...command(mob, "SetBodyType", {
    doc: "Changes its body type.",
    params: [integer("body_type"), boolean("overwrite_original").optional()],
    run(self, type) {
      self.bodyType = type;
    },
  }),
  ...command(mob, "TempName", {
    doc: "Changes the name that players see; without one, back. `GetName`, effects and log lines keep the name as spawned.",
    params: [
      text("name")
        .where((name) => name.length <= LONGEST_NAME, `at most ${LONGEST_NAME} letters`)
        .optional(),
    ],
    run(self, name) {
      self.alias = name || undefined;
    },
  }),
  ...method(quest, "getracename", {
    doc: "A race in words.",
    lua: "get_race_name",
    params: [integer("race")],
    returns: text(),
    run: (_, id) => raceName(id),
  }),
  ...method(quest, "getclassname", {
    doc: "A class in words; from level 51, its title at that level.",
    lua: "get_class_name",
    params: [integer("class"), integer("level").optional(0)],
    returns: text(),
    run: (_, id, level) => classTitle(id, level) ?? className(id),
  }),
  ...getters(quest, client.field().orNull(), [
    ["get_initiator", "The event's player.", (frame) => frame.client ?? null],
  ]),
  ...getters(quest, mob.field().orNull(), [
    ["get_owner", "The NPC or player that this event acts for.", (frame) => frame.actor ?? null],
  ]),
  ...getters(quest, zone.field(), [["get_zone", "This zone.", (frame) => frame.zone]]),
];

addExamples(IDENTITY, {
  "Entity.GetName": "quest.say(`So you are ${client.GetName()}.`);",
  "Entity.GetID": "quest.follow(client.GetID());",
  "Mob.GetCleanName": "quest.say(`They call me ${npc.GetCleanName()}.`);",
  "Entity.CastToNPC": "entity_list.GetMobByID(mobid)?.CastToNPC().AddItem(1001);",
  "Mob.GetClassName": "quest.say(`We could use a ${client.GetClassName()}.`);",
  "Entity.IsClient": 'if (other.IsClient()) quest.say("An adventurer!");',
  "Mob.GetLevel": 'if (client.GetLevel() < 10) quest.say("Come back when you are stronger.");',
  "Mob.GetNPCTypeID": "quest.depopall(npc.GetNPCTypeID());",
  "Entity.CastToClient": "if (other.IsClient()) other.CastToClient().SummonItem(1001);",
  "Client.GetGM": 'if (!client.GetGM()) quest.say("Staff only.");',
  "Mob.IsPet": 'if (!other.IsPet()) quest.say("At least you came yourself.");',
  "Client.CharacterID": 'quest.set_data("last_visitor", client.CharacterID());',
  "Mob.GetClass": 'if (client.GetClass() === Class.WARRIOR) quest.say("A fellow warrior!");',
  "Mob.GetRace": 'if (client.GetRace() === 1) quest.say("Another human.");',
});
