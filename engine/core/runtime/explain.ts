// QuickJS's messages are terse. These add what an author needs to make the repair.

import { didYouMean } from "../../base/input/suggest.ts";
import type { ApiCatalog } from "../definitions/catalog.ts";
import { quest } from "../definitions/classes.ts";
import { COMMON_VARIABLES } from "../events/index.ts";
import { howToDeclare } from "../game/index.ts";
import type { Site, Thrown } from "./failures.ts";
import { FOREIGN_GLOBALS } from "./foreign-globals.ts";
import type { Frame } from "./frame.ts";

const NEARBY_LETTERS = 100;
const CLASS_OF_VARIABLE: ReadonlyMap<string, string> = new Map([
  ["client", "Client"],
  ["npc", "NPC"],
  ["self", "Mob"],
  ["other", "Mob"],
  ["zone", "Zone"],
  ["entity_list", "EntityList"],
]);

/** The `object.name` or `name` that a call at `column` calls. */
function calleeAt(line: string, column: number): { object: string | undefined; name: string } | undefined {
  const skipped = Math.max(0, column - NEARBY_LETTERS);
  const nearby = line.slice(skipped, column + NEARBY_LETTERS);
  const calls = [...nearby.matchAll(/(?:([\w$]+|[)\]])\s*\??\.\s*)?([\w$]+)\s*\(/g)];
  const call = calls.find((match) => skipped + match.index + match[0].length >= column);
  // One that starts later is among the arguments of a callee that has no name, as in `acts[text](npc.GetID())`.
  return call && skipped + call.index < column ? { object: call[1], name: call[2]! } : undefined;
}

function explainCall(api: ApiCatalog, line: string, column: number): string | undefined {
  const callee = calleeAt(line, column);
  if (!callee) return undefined;
  const { object, name } = callee;
  if (object === "quest")
    return `There is no quest function called "${name}".${howToDeclare(`quest.${name}`, didYouMean(name, api.functionsOf(quest).keys()))}`;
  const methods = api.functions.filter(({ owner }) => owner !== quest);
  const owners = methods.filter((method) => method.name === name).map(({ owner }) => owner.name);
  if (object === undefined) return `"${name}" is not a function.`;
  if (owners.length > 0) return `This object has no method "${name}"; it belongs to ${owners.join(" and ")}.`;
  const hint = didYouMean(
    name,
    methods.map((method) => method.name),
  );
  const owner = CLASS_OF_VARIABLE.get(object.replace("$", ""));
  return `"${name}" is not a function.${owner ? howToDeclare(`${owner}.${name}`, hint) : hint}`;
}

function explainUndefined(name: string, frame: Frame): string {
  if (FOREIGN_GLOBALS.has(name)) return `"${name}" is not defined. ${FOREIGN_GLOBALS.get(name)}`;
  const variables = [...Object.keys(COMMON_VARIABLES), ...Object.keys(frame.event?.exports ?? {})];
  const hint = variables.includes(name)
    ? ` Take it from the handler's argument, as in \`function ${frame.event?.name ?? "EVENT_SAY"}({ ${name} })\`, or write \`$${name}\`.`
    : didYouMean(name, ["quest", ...variables.map((variable) => `$${variable}`)]);
  return `"${name}" is not defined.${hint}`;
}

export function explain({ name, message, stack }: Thrown, site: Site, frame: Frame): string {
  const { text: line, column } = site.javascript ?? {
    text: site.source.split("\n", site.line).at(-1)!,
    column: site.column,
  };
  const plain = name === "Error" || name === "" ? message : `${name}: ${message}`;
  if (name === "TypeError" && message === "not a function") {
    // If it was thrown further in, as by `list.map(5)`, the call on this line did work.
    const isThrownHere = site.file === "eval" || stack.split("\n", 1)[0]!.includes(site.file);
    return (isThrownHere && explainCall(frame.zone.world.api, line, column)) || plain;
  }
  const missing = name === "ReferenceError" ? /^'(.+)' is not defined$/.exec(message)?.[1] : undefined;
  if (missing) return explainUndefined(missing, frame);
  if (/^cannot read property .* of undefined$/.test(message) && !frame.client && /\bclient\s*\./.test(line)) {
    return `${plain}. No player is involved in ${frame.label} here, so \`client\` is undefined.`;
  }
  return plain;
}
