import { field } from "../../base/fields/index.ts";
import { client, expedition, group, quest, raid } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { type Expedition, lockOut, membersNamed } from "../../core/world/instances/expedition.ts";
import type { Lockout } from "../../core/world/instances/instances.ts";
import {
  findLockout,
  giveLockout,
  lengthened,
  liftLockout,
  lockoutsOf,
  REPLAY,
  secondsUntil,
} from "../../core/world/instances/lockouts.ts";
import type { Zone } from "../../core/world/zone.ts";
import { after } from "../../storage/expiry.ts";
import { command } from "../commands.ts";

const { boolean, integer, text } = field;

const [title, event, seconds] = [text("expedition"), text("event"), integer("seconds")];
const uuid = text("uuid").optional("");
const membersOnly = boolean("members_only").optional(true);
const characterId = integer("character_id");
const TIMES_LEFT = field.data().typed("Record<string, any>");

function timesLeft(zone: Zone, lockouts: readonly Lockout[]): Record<string, number> {
  return Object.fromEntries(lockouts.map((lockout) => [lockout.event, secondsUntil(zone, lockout.ends)]));
}

/** By event; without a name, by expedition and then by event. */
function report(
  zone: Zone,
  character: number,
  name: string | undefined,
): Record<string, number | Record<string, number>> {
  const lockouts = lockoutsOf(zone, character, name);
  if (name !== undefined) return timesLeft(zone, lockouts);
  const byName = new Map<string, Lockout[]>(lockouts.map((lockout) => [lockout.expedition, []]));
  for (const lockout of lockouts) byName.get(lockout.expedition)!.push(lockout);
  return Object.fromEntries([...byName].map(([each, own]) => [each, timesLeft(zone, own)]));
}

function give(zone: Zone, character: number, name: string, which: string, length: number, from: string): void {
  giveLockout(zone, character, { ...lengthened(zone, undefined, which, length), expedition: name, uuid: from });
}

function extend(zone: Zone, character: number, name: string, which: string, length: number, from: string): void {
  const before = findLockout(zone, character, name, which);
  giveLockout(zone, character, {
    ...lengthened(zone, before, which, length),
    expedition: name,
    uuid: from || (before?.uuid ?? ""),
  });
}

function liftAll(zone: Zone, character: number, name: string | undefined): void {
  for (const lockout of lockoutsOf(zone, character, name || undefined))
    liftLockout(zone, character, lockout.expedition, lockout.event);
}

function ownLockout(self: Expedition, which: string): Lockout | undefined {
  return self.read().charter.lockouts.find((lockout) => lockout.event === which);
}

function setOwn(self: Expedition, which: string, lockout: Lockout | undefined): void {
  self.change(({ charter }) => {
    charter.lockouts = [...charter.lockouts.filter((each) => each.event !== which), ...(lockout ? [lockout] : [])];
  });
}

function impose(self: Expedition, lockout: Lockout, isMembersOnly: boolean = false): void {
  const { charter, members } = self.read();
  if (!isMembersOnly) setOwn(self, lockout.event, lockout);
  lockOut(self.zone, charter, members, lockout);
}

function prolong(self: Expedition, which: string, length: number, isMembersOnly: boolean): void {
  const { charter, members } = self.read();
  if (!isMembersOnly) setOwn(self, which, lengthened(self.zone, ownLockout(self, which), which, length));
  for (const { id } of members) extend(self.zone, id, charter.name, which, length, charter.uuid);
}

export const LOCKOUTS: readonly ApiFunction[] = [
  ...command(expedition, "AddLockout", {
    doc: "Locks it and its members out of an event for `seconds`.",
    params: [event, seconds],
    run: (self, which, length) => impose(self, lengthened(self.zone, undefined, which, length)),
  }),
  ...command(expedition, "AddReplayLockout", {
    doc: "Keeps its members from any new expedition of this name for `seconds`.",
    params: [seconds],
    run: (self, length) => impose(self, lengthened(self.zone, undefined, REPLAY, length)),
  }),
  ...command(expedition, "AddLockoutDuration", {
    doc: "Lengthens each member's lockout, or starts one. Negative seconds shorten it.",
    params: [event, seconds, membersOnly],
    run: prolong,
  }),
  ...command(expedition, "AddReplayLockoutDuration", {
    doc: "As `AddLockoutDuration`, for the replay lockout.",
    params: [seconds, membersOnly],
    run: (self, length, isMembersOnly) => prolong(self, REPLAY, length, isMembersOnly),
  }),
  ...command(expedition, "UpdateLockoutDuration", {
    doc: "Gives one of its lockouts a new length, counted from its start. Returns whether it has that lockout.",
    params: [event, seconds, membersOnly],
    returns: boolean(),
    run: (self, which, length, isMembersOnly) => {
      const before = ownLockout(self, which);
      if (before) impose(self, { ...before, ends: after(before.starts, length) }, isMembersOnly);
      return before !== undefined;
    },
  }),
  ...command(expedition, "RemoveLockout", {
    doc: "Lifts a lockout from it and its members.",
    params: [event],
    run: (self, which) => {
      const { charter, members } = self.read();
      setOwn(self, which, undefined);
      for (const { id } of members) liftLockout(self.zone, id, charter.name, which);
    },
  }),
  expedition.modelled("HasLockout", {
    doc: "Whether it is locked out of an event.",
    params: [event],
    returns: boolean(),
    run: (self, which) => ownLockout(self, which) !== undefined,
  }),
  expedition.modelled("HasReplayLockout", {
    doc: "Whether it has a replay lockout.",
    returns: boolean(),
    run: (self) => ownLockout(self, REPLAY) !== undefined,
  }),
  expedition.modelled("GetLockouts", {
    doc: "The seconds that its lockouts have left, by event.",
    returns: field.data().typed("Record<string, number>"),
    run: (self) => timesLeft(self.zone, self.read().charter.lockouts),
  }),
  ...command(client, "AddExpeditionLockout", {
    doc: `Locks the player out of an expedition's event. The replay lockout is the event "${REPLAY}".`,
    params: [title, event, seconds, uuid],
    run: (self, ...lockout) => give(self.zone, self.character.id, ...lockout),
  }),
  ...command(client, "AddExpeditionLockoutDuration", {
    doc: "Lengthens the player's lockout, or starts one. A `uuid` replaces its own.",
    params: [title, event, seconds, uuid],
    run: (self, ...lockout) => extend(self.zone, self.character.id, ...lockout),
  }),
  ...command(client, "RemoveExpeditionLockout", {
    doc: "Lifts one of the player's lockouts.",
    params: [title, event],
    run: (self, name, which) => liftLockout(self.zone, self.character.id, name, which),
  }),
  ...command(client, "RemoveAllExpeditionLockouts", {
    doc: "Lifts the player's lockouts, of one expedition or of all.",
    params: [title.optional()],
    run: (self, name) => liftAll(self.zone, self.character.id, name),
  }),
  client.modelled("HasExpeditionLockout", {
    doc: "Whether the player is locked out of an expedition's event.",
    params: [title, event],
    returns: boolean(),
    run: (self, name, which) => findLockout(self.zone, self.character.id, name, which) !== undefined,
  }),
  client.modelled("GetLockoutExpeditionUUID", {
    doc: 'The UUID of the expedition that gave the player a lockout, or "".',
    params: [title, event],
    returns: text(),
    run: (self, name, which) => findLockout(self.zone, self.character.id, name, which)?.uuid ?? "",
  }),
  client.modelled("GetExpeditionLockouts", {
    doc: "The seconds that the player's lockouts have left, by event; without `expedition`, by expedition first.",
    params: [title.optional()],
    returns: TIMES_LEFT,
    run: (self, name) => report(self.zone, self.character.id, name),
  }),
  ...[group, raid].map((party) =>
    party.modelled("DoesAnyMemberHaveExpeditionLockout", {
      doc: "Whether a member, or one of the first `count`, is locked out of an expedition's event.",
      params: [title, event, integer("count", { min: 0 }).optional(0)],
      returns: boolean(),
      run: ({ zone, membership }, name, which, count) =>
        membersNamed(zone, membership.members.slice(0, count || undefined)).some(({ id }) =>
          findLockout(zone, id, name, which),
        ),
    }),
  ),
  ...command(quest, "add_expedition_lockout_by_char_id", {
    doc: "As `AddExpeditionLockout`, for a character who may be anywhere.",
    lua: "add_expedition_lockout_by_char_id",
    params: [characterId, title, event, seconds, uuid],
    run: ({ zone }, ...lockout) => give(zone, ...lockout),
  }),
  ...command(quest, "add_expedition_lockout_all_clients", {
    doc: "As `AddExpeditionLockout`, for every player in this zone.",
    lua: "add_expedition_lockout_all_clients",
    params: [title, event, seconds, uuid],
    run: ({ zone }, ...lockout) => {
      for (const { character } of zone.entities.players) give(zone, character.id, ...lockout);
    },
  }),
  ...command(quest, "remove_expedition_lockout_by_char_id", {
    doc: "As `RemoveExpeditionLockout`, for a character who may be anywhere.",
    lua: "remove_expedition_lockout_by_char_id",
    params: [characterId, title, event],
    run: ({ zone }, ...lockout) => liftLockout(zone, ...lockout),
  }),
  ...command(quest, "remove_all_expedition_lockouts_by_char_id", {
    doc: "As `RemoveAllExpeditionLockouts`, for a character who may be anywhere.",
    lua: "remove_all_expedition_lockouts_by_char_id",
    params: [characterId, title.optional()],
    run: ({ zone }, character, name) => liftAll(zone, character, name),
  }),
  quest.modelled("get_expedition_lockouts_by_char_id", {
    doc: "As `GetExpeditionLockouts`, for a character who may be anywhere.",
    lua: "get_expedition_lockouts_by_char_id",
    params: [characterId, title.optional()],
    returns: TIMES_LEFT,
    run: ({ zone }, character, name) => report(zone, character, name),
  }),
];
