// Lua's one event table becomes the handler's argument, whose variables have Perl's names.

import * as js from "../../js/index.ts";
import type { Binding, Routine } from "../analysis/model.ts";
import { isAlways, referencesOf, type Type } from "../analysis/types.ts";
import { type EventField, eventField } from "../catalog.ts";
import { type Expression, keyOf, type Node } from "../syntax/tree.ts";
import { value } from "./expressions.ts";
import { type Translation, UNDEFINED } from "./translation.ts";

function fieldOf(type: Type, name: string): EventField | undefined {
  for (const { event, receiver } of referencesOf(type, "event")) {
    const found = eventField(event, receiver, name);
    if (found) return found;
  }
  return undefined;
}

/** `e.name`. */
export function eventVariable(t: Translation, node: Node<"index">, name: string): js.Expression {
  const type = t.typeOf(node.object);
  const found = fieldOf(type, name);
  const isChanged = referencesOf(type, "event").some(({ handler }) => handler.leaksEvent);
  if (!found && isChanged) return js.member(value(t, node.object), name);
  if (!found) {
    const events = new Set(referencesOf(type, "event").map(({ event }) => event?.lua ?? "An event"));
    t.bug(node.at, `${[...events].join(" or ")} has no field "${name}", so it is nil.`, "undefined-variable");
    return UNDEFINED;
  }
  const { event } = t.frame;
  const isTakenApart = event !== undefined && event.binding === t.program.bindings.get(node.object);
  if (isTakenApart) event.variables.add(found.variable);
  const read = isTakenApart ? js.atom(localName(t, found.variable)) : js.member(value(t, node.object), found.variable);
  return fromApi(t, read, t.typeOf(node));
}

/** `e.self` in an NPC's handler, which is whom `quest` acts for. */
export function isOwnNpc({ program, frame: { routine } }: Translation, node: Expression): boolean {
  if (node.kind !== "index" || keyOf(node) !== "self" || routine.isCalledByScript || routine.events.length === 0)
    return false;
  const [event] = routine.params;
  const isEvent = event !== undefined && program.bindings.get(node.object) === event && event.assignments === 1;
  return isEvent && !routine.hasEscaped && routine.events.every(({ receiver }) => receiver === "npc");
}

/** An array from the API that is used in ways that an array cannot be must count from 1. */
export function fromApi(t: Translation, result: js.Expression, type: Type): js.Expression {
  const isConverted = referencesOf(type, "table").some(({ isArray, isApiList }) => isApiList && !isArray);
  return isConverted ? t.helper("oneBased", result) : result;
}

/** What an exported variable is called in the function being written, where its own name may be in use. */
export function localName({ frame }: Translation, variable: string): string {
  let routine = frame.routine;
  while (routine.parent?.node) routine = routine.parent;
  return routine.mentions.has(variable) || js.RESERVED.has(variable) ? `event_${variable}` : variable;
}

/** A parameter that only ever holds an event, and is only used for its fields. */
export function eventParameter({ params, parent }: Routine): Binding | undefined {
  const isPlain = (param: Binding): boolean =>
    isAlways(param.type, "event") &&
    param.assignments === 1 &&
    param.reads === param.fieldReads &&
    referencesOf(param.type, "event").every(({ handler }) => !handler.leaksEvent);
  // The variables of an inner function's event would hide those of the outer one's.
  const isInner = parent?.params.some(({ type, reads }) => reads > 0 && isAlways(type, "event"));
  return isInner ? undefined : params.find(isPlain);
}

/** For an event that goes to code which was converted without knowing what it gets: adds the fields' Lua names. */
export function withLuaNames(t: Translation, { params: [param], events, leaksEvent }: Routine): js.Statement[] {
  if (!param || !leaksEvent) return [];
  const argument = js.atom(param.alias);
  const names = new Set(events.flatMap(({ event }) => Object.keys(event?.luaFields ?? {})));
  const properties = [...names].map((key): js.Property => {
    const { variable, field } = fieldOf(param.type, key)!;
    const read = js.member(argument, variable);
    return { key, value: field.type.endsWith("[]") ? t.helper("oneBased", read) : read };
  });
  if (properties.length === 0) return [];
  const copy: js.Expression = { kind: "object", properties: [{ value: js.spread(argument) }, ...properties] };
  return [{ ...js.statement(js.assign(argument, copy)), trailing: "With Lua's names too, as it is passed on." }];
}
