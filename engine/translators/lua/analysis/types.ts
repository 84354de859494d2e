// What a Lua value may be, as far as can be told without running it.

import type { EventDefinition, Receiver } from "../../../core/events/index.ts";
import type { Routine, Table } from "./model.ts";

export const NIL = 1;
export const BOOLEAN = 2;
export const INTEGER = 4;
export const FRACTION = 8;
export const STRING = 16;
/** EQEmu's invalid entity: true in a test, and harmless to call. questhost gives `null` for it. */
export const INVALID = 32;
export const UNKNOWN = 64;
export const NUMBER = INTEGER | FRACTION;

/** An object of the API. */
export interface ApiObject {
  readonly kind: "object";
  readonly className: string;
}

/** Part of Lua's library or of EQEmu's, such as `math` or `eq.spawn2`. */
export interface Builtin {
  readonly kind: "builtin";
  readonly name: string;
}

/** The argument of a handler. Without `event`, it may be any event's. */
export interface EventArgument {
  readonly kind: "event";
  readonly event: EventDefinition | undefined;
  readonly receiver: Receiver;
  readonly handler: Routine;
}

export type Reference = Table | Routine | ApiObject | Builtin | EventArgument;

export interface Type {
  readonly bits: number;
  readonly references: readonly Reference[];
}

const NO_REFERENCES: readonly Reference[] = [];
const PLAIN: readonly Type[] = Array.from({ length: UNKNOWN * 2 }, (_, bits) => ({ bits, references: NO_REFERENCES }));
const named = new Map<string, Type>();

export function plain(bits: number): Type {
  return PLAIN[bits]!;
}

/** Of code that never runs, or of a value that nothing is known about yet. */
export const NOTHING: Type = plain(0);
export const ANY: Type = plain(UNKNOWN);

export function only(reference: Reference): Type {
  return { bits: 0, references: [reference] };
}

function interned(key: string, reference: Reference): Type {
  if (!named.has(key)) named.set(key, only(reference));
  return named.get(key)!;
}

export function apiObject(className: string): Type {
  return interned(`object ${className}`, { kind: "object", className });
}

export function builtin(name: string): Type {
  return interned(name, { kind: "builtin", name });
}

/** Gives `a` itself if `b` adds nothing to it. */
export function union(a: Type, b: Type): Type {
  if (a === b) return a;
  const bits = a.bits | b.bits;
  const added = b.references.length === 0 ? NO_REFERENCES : b.references.filter((each) => !a.references.includes(each));
  if (added.length > 0) return { bits, references: [...a.references, ...added] };
  return bits === a.bits ? a : withBits(a, bits);
}

export function withBits({ references }: Type, bits: number): Type {
  return references.length === 0 ? plain(bits) : { bits, references };
}

export function without(type: Type, bits: number): Type {
  return withBits(type, type.bits & ~bits);
}

/** Whether it is never anything but these. */
export function isOnly(type: Type, bits: number): boolean {
  return (type.bits & ~bits) === 0 && type.references.length === 0;
}

export function mayBe(type: Type, bits: number): boolean {
  return (type.bits & (bits | UNKNOWN)) !== 0;
}

export function referencesOf<Kind extends Reference["kind"]>(
  { references }: Type,
  kind: Kind,
): Extract<Reference, { kind: Kind }>[] {
  if (references.length === 0) return [];
  return references.filter((each): each is Extract<Reference, { kind: Kind }> => each.kind === kind);
}

/** Whether it is a reference of this kind whenever it is not nil. */
export function isAlways({ bits, references }: Type, kind: Reference["kind"]): boolean {
  return (bits & ~NIL) === 0 && references.length > 0 && references.every((each) => each.kind === kind);
}

/** Whether it becomes a JavaScript array, which counts from 0. */
export function isArray(type: Type): boolean {
  return isAlways(type, "table") && type.references.every((table) => (table as Table).isArray);
}

export function builtinName({ bits, references }: Type): string | undefined {
  const [first] = references;
  return (bits & ~NIL) === 0 && references.length === 1 && first!.kind === "builtin" ? first!.name : undefined;
}

/** Whether it is a string whenever it is not nil. */
export function isText(type: Type): boolean {
  return (type.bits & STRING) !== 0 && isOnly(type, STRING | NIL);
}
