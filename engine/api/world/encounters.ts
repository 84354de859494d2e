import { type Field, field } from "../../base/fields/index.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import * as guestField from "../../core/definitions/guest-fields.ts";
import type { EventDefinition, Receiver } from "../../core/events/index.ts";
import { EVENT_TICK } from "../../core/events/lifecycle.ts";
import type { Names } from "../../core/game/index.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { ANY_ID } from "../../core/world/encounters.ts";
import { startTicking } from "../../core/world/spawning.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";
import { type GuestRef, ScriptError } from "../../sandbox/values.ts";
import { addExamples } from "../examples.ts";

const { boolean, integer, text } = field;
const { callback } = guestField;
const name = text("name");
const data = text("data").optional("");
const event = text("event").typed("keyof QuestEvents");
const NAMED = "With `encounter` it belongs to that one, and if that is not loaded nothing is registered.";
const encounter = text("encounter").optional();
const handler = callback("fn", "(event: any) => unknown");

/** One of Lua's names may stand for several events. */
function eventsCalled({ events, eventsByName }: Names, given: string, kind: Receiver): EventDefinition[] {
  const exact = eventsByName.get(given);
  const named = exact ? [exact] : events.filter(({ lua }) => lua === given);
  if (named.length === 0) {
    const hint = didYouMean(given.toUpperCase().replace(/^(EVENT_)?/, "EVENT_"), eventsByName.keys());
    throw new ScriptError(`there is no event called ${quote(given)}.${hint}`);
  }
  if (named.some(({ receivers }) => receivers.includes(kind))) return named;
  throw new ScriptError(`${given} goes to ${named[0]!.receivers.join(", ")} scripts, and never to ${kind} scripts.`);
}

function register(frame: Frame, kind: Receiver, given: string, id: ItemId, fn: GuestRef, whose?: string): void {
  const { encounters, entities, runner } = frame.zone;
  const owner = encounters.ownerFor(frame, whose);
  for (const each of eventsCalled(frame.zone.world.names, given, kind)) {
    if (!owner) return;
    encounters.register(frame, owner, kind, each, id, fn);
    if (each !== EVENT_TICK) continue;
    const present = [...(id === ANY_ID ? entities.npcs : (entities.byType.get(Number(id)) ?? []))];
    runner.charge(present.length);
    for (const npc of present) startTicking(npc);
  }
}

function unregister(frame: Frame, kind: Receiver, given: string, id: ItemId, whose?: string): void {
  const { encounters } = frame.zone;
  const owner = encounters.ownerFor(frame, whose);
  for (const each of eventsCalled(frame.zone.world.names, given, kind))
    if (owner) encounters.unregister(frame, owner, kind, each, id);
}

function namedFirst(labels: string): { lua: string[] } {
  return { lua: [labels, `encounter ${labels}`] };
}

function registrations(kind: "npc" | "item" | "spell", what: string): ApiFunction[] {
  const id: Field<ItemId> = kind === "item" ? itemField("item_id") : integer(`${kind}_id`);
  return [
    quest.modelled(`register_${kind}_event`, {
      doc: `Calls \`fn\` as a handler of ${what}, or with -1 of all, after their own scripts. Registering again replaces it. ${NAMED}`,
      lua: `register_${kind}_event`,
      params: [event, id, handler, encounter],
      order: namedFirst(`event ${id.label} fn`),
      signature: `<E extends keyof QuestEvents>(event: E, ${kind}_id: ${id.type}, fn: (event: QuestEvents[E]) => unknown, encounter?: string): void`,
      run: (frame, given, which, fn, whose) => register(frame, kind, given, which, fn, whose),
    }),
    quest.modelled(`unregister_${kind}_event`, {
      doc: `Undoes this script's \`register_${kind}_event\`, or that of \`encounter\`.`,
      lua: `unregister_${kind}_event`,
      params: [event, id, encounter],
      order: namedFirst(`event ${id.label}`),
      run: (frame, given, which, whose) => unregister(frame, kind, given, which, whose),
    }),
  ];
}

export const ENCOUNTERS: readonly ApiFunction[] = [
  quest.modelled("load_encounter", {
    doc: "Loads `encounters/<name>` and raises its EVENT_ENCOUNTER_LOAD. One that is loaded stays as it is.",
    example: 'quest.load_encounter("siege");',
    aliases: ["load_encounter_with_data"],
    lua: "load_encounter",
    params: [name, data],
    run: ({ zone }, which, passed) => zone.encounters.load(which, passed),
  }),
  quest.modelled("unload_encounter", {
    doc: "Ends an encounter, with its registrations, timers and variables. One that is not loaded is ignored.",
    aliases: ["unload_encounter_with_data"],
    lua: "unload_encounter",
    params: [name, data],
    run({ zone: { encounters } }, which, passed) {
      const loaded = encounters.find(which);
      if (loaded) encounters.unload(loaded, passed);
    },
  }),
  quest.modelled("is_encounter_loaded", {
    doc: "Whether an encounter is loaded in this zone.",
    params: [name],
    returns: boolean(),
    run: ({ zone }, which) => zone.encounters.find(which) !== undefined,
  }),
  ...registrations("npc", "an NPC type"),
  ...registrations("item", "an item"),
  ...registrations("spell", "a spell"),
  quest.modelled("register_player_event", {
    doc: `Calls \`fn\` as a handler of every player in the zone, after their own scripts. Registering again replaces it. ${NAMED}`,
    lua: "register_player_event",
    params: [event, handler, encounter],
    order: namedFirst("event fn"),
    signature:
      "<E extends keyof QuestEvents>(event: E, fn: (event: QuestEvents[E]) => unknown, encounter?: string): void",
    run: (frame, given, fn, whose) => register(frame, "player", given, ANY_ID, fn, whose),
  }),
  quest.modelled("unregister_player_event", {
    doc: "Undoes this script's `register_player_event`, or that of `encounter`.",
    lua: "unregister_player_event",
    params: [event, encounter],
    order: namedFirst("event"),
    run: (frame, given, whose) => unregister(frame, "player", given, ANY_ID, whose),
  }),
];

addExamples(ENCOUNTERS, {
  "quest.register_npc_event": 'quest.register_npc_event("EVENT_SPAWN", 2002, () => quest.shout("I am back!"));',
});
