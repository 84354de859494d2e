import { type Field, field, type ValuesOf } from "../../base/fields/index.ts";
import type { ApiClass, ApiFunction, Language, Subject } from "../../core/definitions/function.ts";
import { LANGUAGES } from "../../core/definitions/overloads.ts";
import type { Position } from "../../core/world/position.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";

const { integer, number } = field;

/** Names (the first is the main one, the rest aliases), what it tells, and how to read it. */
export type GetterRow<Self, T> = readonly [names: string, doc: string, read: (self: Self) => T];

/** Functions with no arguments and one type of result. */
export function getters<Self extends Subject, T>(
  on: ApiClass<Self>,
  returns: Field<T>,
  rows: readonly GetterRow<Self, NoInfer<T>>[],
): ApiFunction[] {
  return rows.map(([names, doc, run]) => {
    const [name, ...aliases] = names.split(" ");
    const lua = on.name === "quest" && /^[a-z]+_/.test(name!) ? name : undefined;
    return on.modelled(name!, { doc, aliases, lua, returns, run });
  });
}

/** `GetX`, `GetY`, `GetZ` and a heading, each after `prefix`. */
export function coordinates<Self extends Subject>(
  on: ApiClass<Self>,
  prefix: string,
  heading: string,
  what: string,
  read: (self: Self) => Position,
): ApiFunction[] {
  return getters(on, number(), [
    [`${prefix}X`, `The x of ${what}.`, (self) => read(self).x],
    [`${prefix}Y`, `The y of ${what}.`, (self) => read(self).y],
    [`${prefix}Z`, `The height of ${what}.`, (self) => read(self).z],
    [`${prefix}${heading}`, `The heading of ${what}, from 0 to 512.`, (self) => read(self).h],
  ]);
}

export const XYZ = [number("x"), number("y"), number("z")] as const;
export const XYZH = [...XYZ, number("h").optional(0)] as const;

export function at(...[x, y, z, h]: ValuesOf<typeof XYZH>): Position {
  return { x, y, z, h };
}

export const npcId: Field<number> = integer("npc_id");
export const itemId: Field<ItemId> = itemField("item_id", 0);
export const color: Field<number> = integer("color");
export const STATUS_RANGE = [integer("min_status").optional(), integer("max_status").optional()] as const;

/** An overload for Perl and Lua, where JavaScript was released with another meaning for the same arguments. */
export function inPerlAndLua(make: (only: Language) => ApiFunction | ApiFunction[]): ApiFunction[] {
  return LANGUAGES.flatMap(make);
}
