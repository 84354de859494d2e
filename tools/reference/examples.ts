// A definition's `example` is only the body of a handler. This makes a whole script of it.

import { parse } from "acorn";
import { simple } from "acorn-walk";
import type { ApiFunction } from "../../engine/api/index.ts";
import { EVENT_ITEM } from "../../engine/core/events/goods.ts";
import { type EventDefinition, type Receiver, variablesOf } from "../../engine/core/events/index.ts";
import { EVENT_SAY } from "../../engine/core/events/speech.ts";
import { codeBlock } from "./markdown.ts";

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
  const program = parse(body, {
    ecmaVersion: "latest",
    allowReturnOutsideFunction: true,
    allowAwaitOutsideFunction: true,
  });
  simple(program, { Identifier: ({ name }) => void used.add(name) });
  return [...used].filter((name) => variablesOf(event).has(name));
}

function handlerOf(event: EventDefinition, body: string): string {
  const variables = variablesIn(body, event);
  const parameter = variables.length > 0 ? `{ ${variables.join(", ")} }` : "";
  const keyword = /\bawait\b/.test(body) ? "async function" : "function";
  return `export ${keyword} ${event.name}(${parameter}) {\n${body.replace(/^/gm, "  ")}\n}`;
}

export function eventExample(event: EventDefinition): Example | undefined {
  if (event.example === undefined) return undefined;
  // Of the NPCs, only the zone's controller gets these, so the zone's own script is the plainer place.
  const isZoneWide = event.receivers.join() === "npc,zone";
  const receiver = isZoneWide ? "zone" : event.receivers[0]!;
  return { receiver, file: FILES[receiver], source: handlerOf(event, event.example) };
}

const NEEDS_AN_OFFER = /\b(?:handin|return_items)\(/;

export function functionExample({ example }: ApiFunction): Example | undefined {
  if (example === undefined) return undefined;
  const event = NEEDS_AN_OFFER.test(example) ? EVENT_ITEM : EVENT_SAY;
  return { receiver: "npc", file: FILES.npc, source: handlerOf(event, example) };
}

/** One block for the examples of a table of functions, or nothing if they have none. */
export function examplesOf(functions: readonly ApiFunction[]): string[] {
  const examples = functions.flatMap(({ name, example }) => (example === undefined ? [] : `// ${name}\n${example}`));
  return examples.length === 0 ? [] : ["For example, in an NPC's handler:", codeBlock(examples.join("\n\n"))];
}
