import { mod } from "./numbers.ts";
import { keyOf, rawget, rawset, type Table } from "./tables.ts";
import { described, first, num, str, truthy, type, type Value } from "./values.ts";

const metatables = new WeakMap<object, Table>();

const ARITHMETIC: Readonly<Record<string, [event: string, plain: (a: Value, b: Value) => Value]>> = {
  "+": ["__add", (a, b) => num(a) + num(b)],
  "-": ["__sub", (a, b) => num(a) - num(b)],
  "*": ["__mul", (a, b) => num(a) * num(b)],
  "/": ["__div", (a, b) => num(a) / num(b)],
  "%": ["__mod", mod],
  "^": ["__pow", (a, b) => num(a) ** num(b)],
  "..": ["__concat", (a, b) => str(a) + str(b)],
  unm: ["__unm", (a) => -num(a)],
};

function metamethod(value: Value, event: string): Value {
  const metatable = metatables.get(value);
  return metatable && rawget(metatable, event);
}

/** As a table's prototype, it is asked for just the keys that the table lacks. */
const FALLBACK: object = new Proxy(Object.freeze({}), {
  get(_target: object, key: PropertyKey, table: Table): Value {
    const index = typeof key === "symbol" ? undefined : metamethod(table, "__index");
    return typeof index === "function" ? first(index(table, luaKey(key))) : index?.[key];
  },
  set(_target: object, key: PropertyKey, value: Value, table: Table): boolean {
    const handler = metamethod(table, "__newindex");
    if (typeof handler === "function") handler(table, luaKey(key), value);
    else if (handler) handler[key] = value;
    else rawset(table, key, value);
    return true;
  },
});

function luaKey(key: PropertyKey): Value {
  return String(Number(key)) === key ? Number(key) : key;
}

export function setmetatable(table: Table, metatable: Table | undefined): Value {
  if (metatable) metatables.set(table, metatable);
  else metatables.delete(table);
  return Object.setPrototypeOf(table, metatable ? FALLBACK : Object.prototype);
}

export function getmetatable(value: Value): Value {
  return metamethod(value, "__metatable") ?? metatables.get(value);
}

export function rawequal(a: Value, b: Value): boolean {
  return a === b;
}

export function tostring(value: Value): string {
  const custom = metamethod(value, "__tostring");
  if (custom) return first(custom(value));
  if (typeof value === "string" || typeof value === "number") return str(value);
  if (value === undefined || typeof value === "boolean") return String(value ?? "nil");
  return `${type(value)}: ${String(keyOf(value)).replace(/\D+/, "").padStart(8, "0")}`;
}

/** Calls a function, or a table with `__call`. */
export function invoke(callee: Value, ...args: Value[]): Value {
  if (typeof callee === "function") return callee(...args);
  const handler = metamethod(callee, "__call");
  if (!handler) throw new TypeError(`A function is needed here, not ${described(callee)}.`);
  return handler(callee, ...args);
}

/** `object:name(...)`, for a function that names its `self` as its first parameter. */
export function send(object: Table, name: string, ...args: Value[]): Value {
  return object[name](object, ...args);
}

/** A method as a plain function, whose first argument is its `self`. */
export function unbound(method: Value): (self: Value, ...args: Value[]) => Value {
  return (self, ...args) => method.call(self, ...args);
}

function isLess(a: Value, b: Value, orEqual: boolean): boolean {
  if (typeof a === typeof b && (typeof a === "number" || typeof a === "string")) return orEqual ? a <= b : a < b;
  const handler = metamethod(a, orEqual ? "__le" : "__lt");
  if (handler) return truthy(first(handler(a, b)));
  if (orEqual && metamethod(a, "__lt")) return !isLess(b, a, false);
  throw new TypeError(`Lua cannot compare ${described(a)} with ${described(b)}.`);
}

/** A Lua operator, where an operand's metatable may define it. */
export function operate(left: Value, operator: string, right: Value = operator === "unm" ? left : undefined): Value {
  if (operator === "~=") return !operate(left, "==", right);
  if (operator === "==") {
    const handler = metamethod(left, "__eq");
    return (
      left === right ||
      (handler !== undefined && handler === metamethod(right, "__eq") && truthy(first(handler(left, right))))
    );
  }
  if (operator.startsWith("<")) return isLess(left, right, operator === "<=");
  if (operator.startsWith(">")) return isLess(right, left, operator === ">=");
  const [event, plain] = ARITHMETIC[operator]!;
  return first((metamethod(left, event) ?? metamethod(right, event) ?? plain)(left, right));
}
