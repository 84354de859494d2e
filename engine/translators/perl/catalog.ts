// What the translator knows of events and the API, all of it derived from their definitions.

import { type ApiFunction, overloadsOf } from "../../api/catalog.ts";
import type { Field } from "../../base/fields/index.ts";
import { namesOf } from "../../core/definitions/catalog.ts";
import { type Form, formsFor, formsOf, readsOtherwise } from "../../core/definitions/overloads.ts";
import { COMMON_VARIABLES, type Receiver as Kind } from "../../core/events/index.ts";
import { currentNames, perNames } from "../../core/game/index.ts";
import type { Sigil } from "./syntax/tree.ts";
import { ANY, BOOLEAN, INTEGER, NULL, NUMBER, REFERENCE, TEXT, type Type, UNDEFINED, WORD } from "./types.ts";

export type Receiver = Kind | "plugin";
export type Certainty = "always" | "sometimes" | "never";

/** questhost's own additions, which in Perl are ordinary names. */
const NOT_IN_PERL = new Set(["self", "other"]);
const HASHES: ReadonlyMap<string, Type> = new Map([
  ["itemcount", INTEGER],
  ["qglobals", TEXT],
  ["hasitem", REFERENCE],
  ["oncursor", REFERENCE],
]);
/** EQEmu clears these between events; every other exported scalar stays. */
const HANDLES = new Set(["bot", "client", "entity_list", "merc", "npc", "questitem", "spell", "zone"]);
/** Text that is never "0". */
const NAMES = new Set(["name", "mname", "race", "class", "zonesn", "zoneln", "targetname"]);
/** Events that also happen with nobody on the other side. */
const OTHER_IS_OPTIONAL = /^EVENT_(?:COMBAT|DEATH|DEATH_COMPLETE|TARGET_CHANGE)$/;
const NEEDS_TARGET = new Set(["targetid", "targetname"]);

const exportedFields = perNames(({ events }) => {
  const fields = new Map<string, Field[]>();
  for (const [name, field] of [
    ...Object.entries(COMMON_VARIABLES).map(([key, variable]) => [key, variable.field] as const),
    ...events.flatMap(({ exports }) => Object.entries(exports)),
  ]) {
    if (!NOT_IN_PERL.has(name)) fields.set(name, [...(fields.get(name) ?? []), field]);
  }
  return fields;
});

const functionsByName = perNames(({ api }) => {
  const functions = new Map<string, ApiFunction[]>();
  for (const definition of api.functions) {
    for (const name of namesOf(overloadsOf(definition))) {
      const key = definition.owner.name === "quest" ? `quest::${name}` : name;
      functions.set(key, [...(functions.get(key) ?? []), definition]);
    }
  }
  for (const { owner, name } of api.aliases) {
    const key = owner.name === "quest" ? `quest::${name}` : name;
    functions.set(key, [...(functions.get(key) ?? []), ...api.membersOf(owner).get(name)!]);
  }
  return functions;
});

/** The definitions of `quest::name`, or of a method of that name in any class. */
export function definitionsOf(name: string): readonly ApiFunction[] {
  return functionsByName().get(name) ?? [];
}

/** The forms that a call may have in Perl, given its number of arguments if that is known. */
export function formsOfCall(name: string, count: number | undefined): Form[] {
  const forms = [...new Set(definitionsOf(name).map(overloadsOf))].flatMap((overloads) => formsOf(overloads, "perl"));
  return count === undefined ? forms : formsFor(forms, count);
}

/** Whether the call must say that its arguments are in Perl's order. */
export function needsOwnName(name: string, count: number | undefined): boolean {
  return definitionsOf(name).some((definition) => readsOtherwise(overloadsOf(definition), "perl", count));
}

export function functionNames(): string[] {
  return [...functionsByName().keys()];
}

export function isHandler(name: string): boolean {
  return name.startsWith("EVENT_");
}

export function eventNames(): string[] {
  return [...currentNames().eventsByName.keys()];
}

export function isEvent(name: string): boolean {
  return currentNames().eventsByName.has(name);
}

/** What a non-zero result of the event does, if anything. */
export function resultOf(name: string, receiver: Receiver): string | undefined {
  const event = currentNames().eventsByName.get(name);
  return (event?.resultFrom ?? receiver) === receiver ? event?.result : undefined;
}

export function isExported(sigil: Sigil, name: string): boolean {
  return exportedFields().has(name) && sigil === (HASHES.has(name) ? "%" : "$");
}

/** Whether a later event that does not export the variable still sees it. */
export function isLeftOver(sigil: Sigil, name: string): boolean {
  return sigil === "$" && !HANDLES.has(name);
}

export function exportOf(
  eventName: string,
  receiver: Receiver,
  sigil: Sigil,
  name: string,
  hasOther: boolean = false,
): Certainty {
  const event = currentNames().eventsByName.get(eventName);
  // A handler that nothing raises should not change how the others are written.
  if (!event) return isExported(sigil, name) ? "always" : "never";
  if (Object.hasOwn(event.exports, name)) return "always";
  const presence = COMMON_VARIABLES[name]?.presence;
  const other = receiver === "player" || receiver === "item" ? "Client" : receiver === "spell" ? "Mob" : event.other;
  if (presence === "always") return "always";
  if (presence === "other") {
    if (!other) return "never";
    return !hasOther && other !== "Client" && OTHER_IS_OPTIONAL.test(eventName) ? "sometimes" : "always";
  }
  if (presence === "player") return other === "Client" ? "always" : other === "Mob" ? "sometimes" : "never";
  if (presence === "npc" && receiver === "spell") return "sometimes";
  if (presence !== receiver) return "never";
  return NEEDS_TARGET.has(name) ? "sometimes" : "always";
}

/** The type of an exported scalar, or of the elements of an exported hash. */
export function exportedType(name: string): Type {
  if (NAMES.has(name)) return WORD;
  return HASHES.get(name) ?? (exportedFields().get(name) ?? []).reduce((type, field) => type | typeOfField(field), 0);
}

export function isListField(field: Field | undefined): boolean {
  return field?.type.endsWith("[]") ?? false;
}

export function typeOfField(field: Field | undefined): Type {
  if (!field) return UNDEFINED;
  const absent = (field.isNullable ? NULL : 0) | (field.isOptional ? UNDEFINED : 0);
  if (field.kind === "number") return (field.isInteger ? INTEGER : NUMBER) | absent;
  if (field.kind === "text") return TEXT | absent;
  if (field.kind === "boolean") return BOOLEAN | absent;
  return field.kind === "object" ? REFERENCE | absent : ANY;
}

export function typeOfElements(field: Field | undefined): Type {
  if (field?.className) return REFERENCE;
  return field?.type === "number[]" ? NUMBER : field?.type === "string[]" ? TEXT : ANY;
}
