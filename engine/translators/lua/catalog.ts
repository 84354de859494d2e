// What the translator knows of events and the API, derived from their definitions.

import { API_CATALOG, API_CLASSES, type ApiFunction, functionsOf, overloadsOf } from "../../api/catalog.ts";
import type { Field } from "../../base/fields/index.ts";
import { type Form, formsFor, formsOf, nameIn, readsOtherwise } from "../../core/definitions/overloads.ts";
import { COMMON_VARIABLES, type EventDefinition, type Receiver } from "../../core/events/index.ts";
import { currentNames, perNames } from "../../core/game/index.ts";

const QUEST = API_CLASSES.find(({ name }) => name === "quest")!;
const CLASSES = new Map(API_CLASSES.filter((each) => each !== QUEST).map((each) => [each.name, each]));
/** Lua's names for classes that are called otherwise here. */
const LUA_CLASSES: Readonly<Record<string, string>> = {
  ItemInst: "Item",
  Item: "ItemData",
  Object: "GroundObject",
  MySQLPreparedStmt: "Statement",
  Zones: "Zone",
};
/** Members of Lua's `Event` that are not spelt like their handlers. */
const ODD_EVENTS: Readonly<Record<string, string>> = {
  aa_gained: "aa_gain",
  aa_exp_gained: "aa_exp_gain",
  read: "read_item",
};
const SELVES: Readonly<Record<Receiver, string>> = {
  npc: "NPC",
  bot: "Bot",
  merc: "Merc",
  player: "Client",
  zone: "Zone",
  item: "Item",
  spell: "Spell",
  encounter: "Encounter",
};
/** Events that also happen with nobody on the other side. */
const OTHER_MAY_BE_MISSING = /^EVENT_(?:COMBAT|DEATH|DEATH_COMPLETE|DEATH_ZONE|TARGET_CHANGE|WAYPOINT_\w+)$/;

function grouped<T>(items: readonly T[], keysOf: (item: T) => readonly (string | undefined)[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}

const byLuaName = perNames(({ api }) => grouped(api.functions, ({ owner, lua }) => (owner === QUEST ? [lua] : [])));
const methods = perNames(({ api }) =>
  grouped(api.functions, ({ owner, name, aliases = [] }) => (owner === QUEST ? [] : [name, ...aliases])),
);
/** Of the events that share a Lua name, the plainest comes first. */
const handled = perNames(({ events }) =>
  grouped(
    events.toSorted((a, b) => a.name.length - b.name.length),
    ({ lua }) => [lua],
  ),
);

/** The definition of `eq.name`. One with no Lua name of its own has the same in both languages. */
export function questFunction(name: string): ApiFunction | undefined {
  const namesake = functionsOf(QUEST).get(name);
  return byLuaName().get(name)?.[0] ?? (namesake?.isInternal ? undefined : namesake);
}

/** A timer function of `eq` may be given the timer's owner last. It is then that entity's method of the same meaning. */
export function methodFor({ doc, lua }: ApiFunction): string | undefined {
  return lua?.includes("timer")
    ? API_CATALOG.functions.find((each) => each.owner.name === "Entity" && each.doc === doc)?.name
    : undefined;
}

export function questFunctionNames(): string[] {
  return [...byLuaName().keys()];
}

/** A method of one of these classes, or else of any class that has it. */
export function methodNamed(name: string, classNames: readonly string[] = []): ApiFunction | undefined {
  for (const className of classNames) {
    const own = CLASSES.has(className) ? functionsOf(CLASSES.get(className)!).get(name) : undefined;
    if (own) return own;
  }
  const aliases = currentNames().api.aliases.filter((alias) => alias.name === name && alias.owner !== QUEST);
  const all = methods().get(name) ?? aliases.map(({ owner }) => functionsOf(owner).get(name)!);
  return all.find(({ owner }) => classNames.some((className) => isSubclass(owner.name, className))) ?? all[0];
}

/** The forms that a call of a function may have in Lua, given its number of arguments if that is known. */
export function formsOfCall(definition: ApiFunction | undefined, count: number | undefined): readonly Form[] {
  const forms = definition ? formsOf(overloadsOf(definition), "lua") : [];
  return count === undefined ? forms : formsFor(forms, count);
}

/** The name to call a function by: its own, unless the call must say that its arguments are in Lua's order. */
export function calledName(name: string, onQuest: boolean, count: number | undefined): string {
  const definitions = onQuest ? [functionsOf(QUEST).get(name) ?? []].flat() : (methods().get(name) ?? []);
  return definitions.some((each) => readsOtherwise(overloadsOf(each), "lua", count)) ? nameIn(name, "lua") : name;
}

export function methodNames(): string[] {
  return [...methods().keys()];
}

/** The class that a Lua global such as `Client` stands for. */
export function classNamed(luaName: string): string | undefined {
  return CLASSES.get(LUA_CLASSES[luaName] ?? luaName)?.name;
}

export function isSubclass(name: string, of: string): boolean {
  return CLASSES.has(of) && CLASSES.get(name)?.isA(CLASSES.get(of)!) === true;
}

/** The events that a function such as `event_say` handles. Some Lua names stand for several. */
export function eventsHandledBy(name: string): readonly EventDefinition[] {
  return handled().get(name) ?? [];
}

export function handlerNames(): string[] {
  return [...handled().keys()];
}

/** The events that `Event.member` stands for. */
export function eventsNamed(member: string): readonly EventDefinition[] {
  return eventsHandledBy(`event_${Object.hasOwn(ODD_EVENTS, member) ? ODD_EVENTS[member] : member}`);
}

/** A field of Lua's event table, as an exported variable. */
export interface EventField {
  readonly variable: string;
  readonly field: Field;
  /** The class of `self` and `other`, which their fields do not tell. */
  readonly className?: string;
  readonly mayBeMissing?: boolean;
}

export function eventField(
  event: EventDefinition | undefined,
  receiver: Receiver,
  name: string,
): EventField | undefined {
  if (name === "self") return { variable: name, field: COMMON_VARIABLES.self!.field, className: SELVES[receiver] };
  if (!event)
    return currentNames()
      .events.map((each) => eventField(each, receiver, name))
      .find((found) => found !== undefined);
  const { luaFields = {}, exports, other } = event;
  if (name === "other") {
    const mayBeMissing = OTHER_MAY_BE_MISSING.test(event.name);
    if (!other && !mayBeMissing) return undefined;
    return { variable: name, field: COMMON_VARIABLES.other!.field, className: other ?? "Mob", mayBeMissing };
  }
  if (!Object.hasOwn(luaFields, name) && Object.values(luaFields).includes(name)) return undefined;
  const variable = Object.hasOwn(luaFields, name) ? luaFields[name]! : name;
  if (Object.hasOwn(exports, variable)) return { variable, field: exports[variable]! };
  const common = Object.hasOwn(COMMON_VARIABLES, variable) ? COMMON_VARIABLES[variable] : undefined;
  return common?.presence === receiver && receiver !== "npc" ? { variable, field: common.field } : undefined;
}
