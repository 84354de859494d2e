// Nil is `undefined`. `null` is an invalid entity, which in Lua is an object like any other.

import { general } from "../perl/scalars.ts";

// biome-ignore lint/suspicious/noExplicitAny: Lua's values have no static types, and converted code uses them freely
export type Value = any;

const DIGITS = 14;
const NUMERAL = /^\s*([-+]?)(0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*$/i;

/** Several results of one call, as told from one result that is a list. */
class Values extends Array<Value> {}

/** Thrown by `error`, which takes any value. */
export class LuaError extends Error {
  constructor(readonly value: Value) {
    super(
      typeof value === "string" || typeof value === "number" ? String(value) : `an error value of type ${type(value)}`,
    );
  }
}

export function values(...results: Value[]): Value[] {
  const list = new Values();
  list.push(...results);
  return list;
}

/** The first result of a call that may give several. */
export function first(result: Value): Value {
  return result instanceof Values ? result[0] : result;
}

/** All results of a call that may give just one. */
export function all(result: Value): Value[] {
  return result instanceof Values ? result : values(result);
}

export function truthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

export function and(left: Value, right: () => Value): Value {
  return truthy(left) ? right() : left;
}

export function or(left: Value, right: () => Value): Value {
  return truthy(left) ? left : right();
}

export function type(value: Value): string {
  if (value === undefined) return "nil";
  if (typeof value !== "object") return typeof value;
  if (value === null || (Object.isFrozen(value) && "valid" in value)) return "userdata";
  return value[Symbol.toStringTag] === "thread" ? "thread" : "table";
}

export function tonumber(value: Value, base: number = 10): number | undefined {
  if (base !== 10) {
    const digits = str(value)
      .trim()
      .replace(/^0x(?=.)/i, base === 16 ? "" : "$&");
    const isNumeral = digits !== "" && [...digits].every((digit) => Number.parseInt(digit, 36) < base);
    return isNumeral ? Number.parseInt(digits, base) : undefined;
  }
  if (typeof value === "number") return value;
  const [, sign, numeral] = (typeof value === "string" && NUMERAL.exec(value)) || [];
  return numeral === undefined ? undefined : sign === "-" ? -Number(numeral) : Number(numeral);
}

/** A value where Lua needs a number. */
export function num(value: Value): number {
  if (typeof value === "number") return value;
  const converted = tonumber(value);
  if (converted === undefined) throw new TypeError(`A number is needed here, not ${described(value)}.`);
  return converted;
}

export function int(value: Value): number {
  return Math.trunc(num(value));
}

/** A value where Lua needs text. */
export function str(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value !== "number") throw new TypeError(`Text or a number is needed here, not ${described(value)}.`);
  if (Number.isFinite(value)) return Object.is(value, -0) ? "-0" : general(value, DIGITS);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

/** A value that is compared with a number. Lua converts nothing there. */
export function numeric(value: Value): number {
  if (typeof value !== "number") throw new TypeError(`Lua cannot compare ${described(value)} with a number.`);
  return value;
}

/** A value that is compared with text. */
export function textual(value: Value): string {
  if (typeof value !== "string") throw new TypeError(`Lua cannot compare ${described(value)} with text.`);
  return value;
}

export function described(value: Value): string {
  return value === undefined ? "nil" : typeof value === "string" ? JSON.stringify(value) : `a ${type(value)}`;
}

export function select(which: Value, ...args: Value[]): Value[] {
  return which === "#" ? values(args.length) : values(...args.slice(int(which) < 0 ? int(which) : int(which) - 1));
}

export function error(value?: Value): never {
  throw new LuaError(value);
}

export function assert(value: Value, message: Value = "assertion failed!"): Value {
  return truthy(value) ? value : error(message);
}

/** The sandbox collects by itself. */
export function collectgarbage(): void {}

/** What is indexed, or is a key to store under. An invalid entity will do, and nil will not. */
export function notNil(value: Value): Value {
  if (value === undefined) throw new TypeError("A value is needed here, not nil.");
  return value;
}

/** What a method is called on, where JavaScript's strings have that method and Lua's do not. */
export function notText(value: Value, method: string): Value {
  if (typeof value === "string") throw new TypeError(`Lua's strings have no method ${method}.`);
  return value;
}
