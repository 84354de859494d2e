import type { Field } from "../../base/fields/index.ts";
import type { Overloads } from "../../core/definitions/catalog.ts";
import { quest } from "../../core/definitions/classes.ts";
import type { Language, Subject } from "../../core/definitions/function.ts";
import { formsOf, LANGUAGES, nameIn, readsOtherwise } from "../../core/definitions/overloads.ts";
import { COMMON_VARIABLES, EVENTS, type EventDefinition } from "../../core/events/index.ts";
import { API_CATALOG, API_CLASSES, type ApiClass, type ApiFunction, CONSTANTS } from "../index.ts";

const RESERVED = new Set(["class", "default", "function", "new", "switch", "var", "with", "in", "delete", "enum"]);

export function comment(doc: string): string {
  return doc ? `/** ${doc.replaceAll("*/", "* /")} */` : "";
}

export function block(head: string, members: readonly string[]): string {
  return `${head} {\n${members
    .flatMap((member) => member.split("\n"))
    .filter(Boolean)
    .map((line) => `  ${line}\n`)
    .join("")}}`;
}

/** Text parameters take numbers too, as quests store and name things by them. */
function parameter({ label, type, kind, isRest }: Field, index: number, all: readonly Field[]): string {
  const isOptional = all.slice(index).every((each) => each.isOptional || each.isRest);
  const name = RESERVED.has(label) ? `${label}_` : label;
  const accepted = kind === "text" && type === "string" ? "string | number" : type;
  return isRest ? `...${name}: (${accepted})[]` : `${name}${isOptional ? "?" : ""}: ${accepted}`;
}

/** From the opening bracket on: `(name: string): void`. */
export function signatureOf({ params, returns, signature }: ApiFunction): string {
  const result = params.find(({ kind }) => kind === "resolver") ?? returns;
  const written = params.filter(({ kind }) => kind !== "resolver");
  return signature ?? `(${written.map(parameter).join(", ")}): ${result?.type ?? "void"}`;
}

/** A language has a name of its own for a method wherever any class reads that name otherwise in it. */
function languagesOf(owner: ApiClass<Subject>, name: string): Language[] {
  const alike = owner === quest ? [owner] : API_CLASSES.filter((each) => each !== quest);
  const functions = alike.map((each) => API_CATALOG.membersOf(each).get(name) ?? []);
  return LANGUAGES.filter((language) => functions.some((overloads) => readsOtherwise(overloads, language)));
}

function memberDeclarations(owner: ApiClass<Subject>, name: string, overloads: Overloads): string[] {
  // An interface must also have the signatures of the one that it extends.
  const inherited = owner.parent && API_CATALOG.membersOf(owner.parent).get(name);
  return [undefined, ...languagesOf(owner, name)]
    .flatMap((language) => {
      const written = language ? nameIn(name, language) : name;
      return formsOf(overloads, language).map(({ definition, params }) => {
        return `${comment(`${definition.doc} (${definition.kind})`)}\n${written}${signatureOf({ ...definition, params })};`;
      });
    })
    .concat(inherited ? memberDeclarations(inherited[0]!.owner, name, inherited) : []);
}

function classDeclaration(owner: ApiClass<Subject>, withInternals: boolean): string {
  const members = [...API_CATALOG.membersOf(owner)]
    .filter(([, [first]]) => first!.owner === owner && (withInternals || !first!.isInternal))
    .flatMap(([name, overloads]) => memberDeclarations(owner, name, overloads));
  if (owner === quest)
    return `${block("interface Quest", members)}\n${comment(owner.doc)}\ndeclare const quest: Quest;`;
  const valid = `${comment("False once it has left. Using it is then an error.")}\nreadonly valid: boolean;`;
  const head = `interface ${owner.name}${owner.parent ? ` extends ${owner.parent.name}` : ""}`;
  return `${comment(owner.doc)}\n${block(head, owner.parent ? members : [valid, ...members])}`;
}

/** The name of the type of an event's argument: `SayEvent` for EVENT_SAY. */
export function eventTypeName({ name }: EventDefinition): string {
  const words = name.toLowerCase().split("_").slice(1);
  return `${words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join("")}Event`;
}

export function eventDeclaration(event: EventDefinition): string {
  const hasPlayer = event.other === "Client" || event.receivers.every((kind) => kind === "player" || kind === "item");
  const isCertain = { always: true, player: hasPlayer, other: hasPlayer || event.other !== undefined };
  const common = Object.entries(COMMON_VARIABLES).flatMap(([name, { field, presence }]): string[] => {
    const isThere =
      presence in isCertain
        ? isCertain[presence as keyof typeof isCertain]
        : event.receivers.includes(presence as never);
    if (name in event.exports || (!isThere && !(presence in isCertain))) return [];
    const type = name === "other" ? (event.other ?? field.type) : field.type;
    return [`${comment(field.label)}\nreadonly ${name}${isThere ? "" : "?"}: ${type};`];
  });
  const own = Object.entries(event.exports).map(
    ([name, { label, type, isOptional }]) => `${comment(label)}\nreadonly ${name}${isOptional ? "?" : ""}: ${type};`,
  );
  return `${comment(`The argument of ${event.name}. ${event.doc}`)}\n${block(`interface ${eventTypeName(event)}`, [...own, ...common])}`;
}

function variableDeclarations(): string[] {
  const common = Object.entries(COMMON_VARIABLES).map(([name, { field }]): [string, Field] => [name, field]);
  const uses = new Map<string, Field[]>();
  for (const [name, field] of [...common, ...EVENTS.flatMap((event) => Object.entries(event.exports))]) {
    uses.set(name, [...(uses.get(name) ?? []), field]);
  }
  return [...uses].map(([name, fields]) => {
    const type = [...new Set(fields.map((field) => field.type))].join(" | ");
    return `${comment(`${fields[0]!.label} Undefined in an event that has none.`)}\ndeclare const $${name}: ${type};`;
  });
}

function constantDeclarations(): string[] {
  return Object.entries(CONSTANTS).map(([name, { doc, values }]) => {
    const members = Object.entries(values).map(
      ([key, value]) => `readonly ${JSON.stringify(key)}: ${JSON.stringify(value)};`,
    );
    return `${comment(doc)}\n${block(`declare const ${name}:`, members)};`;
  });
}

/** The globals of a script, as a `.d.ts`. The internals are for the `questhost/*` modules. */
export function globalDeclarations(withInternals: boolean = false): string {
  const parts = [
    "// Written by questhost from its definitions of events and API functions. Changes here are lost.",
    ...API_CLASSES.map((owner) => classDeclaration(owner, withInternals)),
    ...EVENTS.map(eventDeclaration),
    block(
      "interface QuestEvents",
      EVENTS.map((event) => `${event.name}: ${eventTypeName(event)};`),
    ),
    ...variableDeclarations(),
    ...constantDeclarations(),
    `${comment("Writes to the log.")}\ndeclare function print(...values: unknown[]): void;`,
    'declare const console: Readonly<Record<"log" | "info" | "warn" | "error" | "debug", typeof print>>;',
  ];
  return `${parts.join("\n\n")}\n`;
}
