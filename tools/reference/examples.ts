// A definition's `example` is only the body of a handler. This makes a whole script of it.

import { parse } from "acorn";
import { simple } from "acorn-walk";
import { type EventDefinition, type Receiver, variablesOf } from "../../engine/core/events/index.ts";

export interface Example {
  readonly receiver: Receiver;
  readonly file: string;
  readonly source: string;
}

const FILES: Readonly<Record<Receiver, string>> = {
  npc: "zones/harbor/Guard.js",
  bot: "zones/harbor/Guard.js",
  merc: "zones/harbor/Guard.js",
  player: "zones/harbor/player.js",
  zone: "zones/harbor/zone.js",
  item: "global/items/1001.js",
  spell: "global/spells/278.js",
  encounter: "zones/harbor/encounters/siege.js",
};

/** The event's variables that the code reads, in the order of their first use. */
function variablesIn(body: string, event: EventDefinition): string[] {
  const used = new Set<string>();
  const program = parse(body, { ecmaVersion: "latest", allowReturnOutsideFunction: true });
  simple(program, { Identifier: ({ name }) => void used.add(name) });
  return [...used].filter((name) => variablesOf(event).has(name));
}

export function handlerOf(event: EventDefinition, body: string): string {
  const variables = variablesIn(body, event);
  const parameter = variables.length > 0 ? `{ ${variables.join(", ")} }` : "";
  return `export function ${event.name}(${parameter}) {\n${body.replace(/^/gm, "  ")}\n}`;
}

export function eventExample(event: EventDefinition): Example | undefined {
  if (event.example === undefined) return undefined;
  // Of the NPCs, only the zone's controller gets these, so the zone's own script is the plainer place.
  const isZoneWide = event.receivers.join() === "npc,zone";
  const receiver = isZoneWide ? "zone" : event.receivers[0]!;
  return { receiver, file: FILES[receiver], source: handlerOf(event, event.example) };
}
