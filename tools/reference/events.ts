import { COMMON_VARIABLES, EVENTS, type EventDefinition } from "../../engine/core/events/index.ts";
import type { Presence } from "../../engine/core/events/variables.ts";
import { eventExample } from "./examples.ts";
import { code, codeBlock, page, sentences, table } from "./markdown.ts";

const WHEN: Readonly<Record<Presence, string>> = {
  always: "always",
  other: "with another party",
  player: "with a player",
  npc: "in NPC scripts",
  item: "in item scripts",
  spell: "in spell scripts",
};

function section(event: EventDefinition): string[] {
  const { name, doc, receivers, exports, other, result, aliases = [], lua } = event;
  const variables = Object.entries(exports).map(([key, { type, label }]) => [code(key), code(type), label]);
  const facts = sentences(
    receivers.length > 0 && `Scripts: ${receivers.join(", ")}.`,
    other && `Other party: ${other}.`,
    result && `A result other than 0: ${result}`,
    aliases.length > 0 && `Also ${aliases.map(code).join(", ")}.`,
    lua && lua !== name.toLowerCase() && `In Lua, ${code(lua)}.`,
  );
  const example = eventExample(event);
  return [
    `## ${name}`,
    doc,
    example ? codeBlock(`// ${example.file}\n${example.source}`) : "",
    facts,
    variables.length > 0 ? table(["Variable", "Type", "Is"], variables) : "",
  ];
}

export function eventsPage(): string {
  const common = Object.entries(COMMON_VARIABLES).map(([name, { field, presence }]) => [
    code(name),
    code(field.type),
    WHEN[presence],
    field.label,
  ]);
  return page(
    "Events",
    "A top-level function with an event's name handles it. Each variable is a property of the handler's argument, and " +
      "also a global with `$` before its name. Any event can be played as a log line, with its variables inline.",
    EVENTS.map(({ name }) => `[${name.replace("EVENT_", "")}](#${name.toLowerCase()})`).join(", "),
    "## Variables of every event",
    table(["Variable", "Type", "Set", "Is"], common),
    ...EVENTS.flatMap(section),
  );
}
