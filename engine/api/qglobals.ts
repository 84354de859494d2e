import { field } from "../base/fields/index.ts";
import { mob, quest } from "../core/definitions/classes.ts";
import type { ApiFunction, Subject } from "../core/definitions/function.ts";
import type { Mob } from "../core/world/mob.ts";
import { Npc } from "../core/world/npc.ts";
import { Player } from "../core/world/player.ts";
import { globalsSeenBy, viewpointOf } from "../core/world/viewpoints.ts";
import { expiryOf } from "../storage/expiry.ts";
import { deleteGlobal, globalScope, readGlobal, type Viewpoint, WIDEST } from "../storage/qglobals.ts";

const { integer, text } = field;
const WRITE_FUEL = 100;
/** EQEmu reads only the first letter of "F" and of "Forever". */
const FOR_EVER = /^f/i;
const [name, value, duration] = [text("name"), text("value"), text("duration")];
const SET = [name, value, integer("options"), duration] as const;
const TARGET = [name, value, duration, integer("npc_id"), integer("character_id"), integer("zone_id")] as const;

function partiesOf(...mobs: (Mob | undefined)[]): [Npc | undefined, Player | undefined] {
  return [mobs.find((one) => one instanceof Npc), mobs.find((one) => one instanceof Player)];
}

function seenFrom(self: Mob, other?: Mob): Viewpoint {
  return viewpointOf(self.zone, ...partiesOf(self, other));
}

/** Options out of range count as 0: EQEmu's quests rely on that. */
function put({ zone }: Subject, from: Viewpoint, options: number, key: string, content: string, span: string): void {
  const { store } = zone.world;
  zone.runner.charge(WRITE_FUEL);
  const scope = globalScope(from, options < 0 || options > WIDEST ? 0 : options);
  store.set(scope, key, content, expiryOf(FOR_EVER.test(span) ? "" : span, store.clock));
}

function putFor(
  self: Subject,
  key: string,
  content: string,
  span: string,
  npc: number,
  character: number,
  zoneId: number,
): void {
  put(self, { npc, character, zone: zoneId ? self.zone.world.lookup.zoneName(zoneId) : "" }, 0, key, content, span);
}

export const QGLOBALS: readonly ApiFunction[] = [
  quest.modelled("setglobal", {
    doc: 'Stores a quest global for this NPC type, player and zone. `options` adds 1 for all NPCs, 2 for all players and 4 for all zones. `duration` is a span such as "H2", or "F" for ever.',
    example: 'quest.setglobal("met_guard", "1", 5, "D7"); // For this player, everywhere, for a week.',
    lua: "set_global",
    params: SET,
    run: (frame, key, content, options, span) =>
      put(frame, viewpointOf(frame.zone, frame.npc, frame.client), options, key, content, span),
  }),
  quest.modelled("targlobal", {
    doc: "Stores a quest global for the given NPC type, character and zone; 0 means all of them.",
    lua: "target_global",
    params: TARGET,
    run: putFor,
  }),
  quest.modelled("delglobal", {
    doc: "Deletes every quest global of this name that this event can see.",
    example: 'quest.delglobal("met_guard");',
    lua: "delete_global",
    params: [name],
    run: ({ zone, npc, client }, key) => deleteGlobal(zone.world.store, viewpointOf(zone, npc, client), key),
  }),
  quest.modelled("get_qglobals", {
    doc: "The quest globals that an NPC, a player, both or neither can see here now, by name.",
    example: 'if (!quest.get_qglobals(client).met_guard) quest.say("A new face!");',
    lua: "get_qglobals",
    params: [mob.field("first").optional(), mob.field("second").optional()],
    returns: field.map("", text(), text()),
    run: ({ zone }, first, second) => globalsSeenBy(zone, ...partiesOf(first, second)),
  }),
  mob.modelled("SetGlobal", {
    doc: "As `quest.setglobal`, for this NPC or player and the `other` party.",
    params: [...SET, mob.field("other").optional()],
    run: (self, key, content, options, span, other) => put(self, seenFrom(self, other), options, key, content, span),
  }),
  mob.modelled("TarGlobal", { doc: "As `quest.targlobal`.", params: TARGET, run: putFor }),
  mob.modelled("GetGlobal", {
    doc: 'A quest global that it can see, or the text "Undefined".',
    example: 'print(client.GetGlobal("met_guard"));',
    params: [name],
    returns: text(),
    run: (self, key) => readGlobal(self.zone.world.store, seenFrom(self), key) ?? "Undefined",
  }),
  mob.modelled("DelGlobal", {
    doc: "Deletes every quest global of this name that it can see.",
    params: [name],
    run: (self, key) => deleteGlobal(self.zone.world.store, seenFrom(self), key),
  }),
];
