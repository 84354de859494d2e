// EQEmu's Lua binding, over the recording API.

import { API, type ApiFunction } from "../../../engine/api/index.ts";
import type { Field } from "../../../engine/base/fields/index.ts";
import { EVENTS, EVENTS_BY_NAME } from "../../../engine/core/events/index.ts";
import { findFunction, type Game, GameError } from "../game.ts";
import type { StandIn } from "../stand-in.ts";

export interface Call {
  readonly kind: "eq" | "method" | "bit" | "new" | "random" | "require";
  readonly name: string;
  readonly on?: { $: string; name?: string };
  readonly args: readonly unknown[];
}

const BY_LUA_NAME = new Map(
  API.flatMap(({ lua, name, owner }) => (lua && owner.name === "quest" ? [[lua, name]] : [])),
);
const OF_INVALID: Readonly<Record<string, unknown>> = { number: 0, text: "", boolean: false };
/** Functions of `eq` that act on the entity which is given after these many arguments, and that entity's method. */
const ON_LAST: Readonly<Record<string, [count: number, method: string]>> = {
  set_timer: [2, "SetTimerMS"],
  stop_timer: [1, "StopTimer"],
  stop_all_timers: [0, "StopAllTimers"],
};
const BITS: Readonly<Record<string, (a: number, b: number) => number>> = {
  band: (a, b) => a & b,
  bor: (a, b) => a | b,
  bxor: (a, b) => a ^ b,
  lshift: (a, b) => a << b,
  rshift: (a, b) => (a >>> b) | 0,
};

export function apiNameOf(luaName: string): string {
  return BY_LUA_NAME.get(luaName) ?? luaName;
}

/** A value as Lua gets it: a missing entity is an invalid one, and a list of entities has `entries`. */
export function toLua(value: unknown, field: Field | undefined, name: string = ""): unknown {
  if (Array.isArray(value)) return field?.className || name.endsWith("List") ? { $entries: value } : value;
  if (field?.className) return value ?? { $: field.className };
  if (!field?.members || !value) return value;
  const members = Object.entries(field.members);
  return Object.fromEntries(
    members.map(([key, member]) => [key, toLua((value as Record<string, unknown>)[key], member)]),
  );
}

function ofInvalid({ returns, name }: ApiFunction): unknown {
  return toLua(returns?.type.endsWith("[]") ? [] : OF_INVALID[returns?.kind ?? ""], returns, name);
}

function perform(game: Game, name: string, on: StandIn | undefined, args: readonly unknown[]): unknown {
  // JSON has one word for nil and for an invalid entity, which only the second may be revived as.
  const given = args.map((arg) => (arg === null ? undefined : game.revive(arg)));
  return toLua(game.call(name, on, given, "lua"), findFunction(name, on)?.returns, name);
}

function method(game: Game, { name, on, args }: Call): unknown {
  if (!on?.$) throw new GameError(`${name} is called without its object`);
  if (on.name !== undefined) return perform(game, name, game.revive(on) as StandIn, args);
  const definition = API.find(
    (each) => each.owner.name !== "quest" && [each.name, ...(each.aliases ?? [])].includes(name),
  );
  if (!definition) throw new GameError(`${on.$} has no ${name}`);
  return ofInvalid(findFunction(name, game.oracle.cast.get(on.$, "")) ?? definition);
}

function register(game: Game, receiver: string, given: readonly unknown[]): void {
  const handler = (given.at(-1) as { function?: number } | null)?.function;
  const [event, id] = given.slice(receiver === "player" ? -2 : -3, -1);
  if (handler === undefined) return;
  const named = EVENTS_BY_NAME.get(String(event));
  if (!named) throw new GameError(`There is no event ${event}`);
  for (const each of EVENTS.toSorted((a, b) => a.name.length - b.name.length)) {
    if (each.lua === named.lua) game.register({ event: each.name, receiver, handler }, id);
  }
}

function eq(game: Game, { name, args }: Call): unknown {
  const { cast } = game.oracle;
  const receiver = /^register_(\w+)_event$/.exec(name)?.[1];
  if (receiver) return register(game, receiver, args);
  if (name.startsWith("unregister_"))
    return perform(game, name, undefined, args.slice(name.includes("player") ? -1 : -2));
  if (name === "get_entity_list") return cast.get("EntityList", "entity_list");
  const [count, onEntity] = ON_LAST[name] ?? [];
  if (onEntity && args[count!])
    return method(game, { kind: "method", name: onEntity, on: args[count!] as Call["on"], args });
  const result = perform(game, apiNameOf(name), undefined, args);
  const isSpawn = name === "spawn2" || name === "unique_spawn" || name === "spawn_from_spawn2";
  return isSpawn ? perform(game, "GetNPCByID", cast.get("EntityList", "entity_list"), [result]) : result;
}

function bit({ name, args }: Call): number {
  if (args.some((arg) => arg === null || Number.isNaN(Number(arg)) || arg === ""))
    throw new GameError("number expected");
  return name === "bnot" ? ~Number(args[0]) : args.map(Number).reduce(BITS[name]!);
}

export function answer(game: Game, call: Call): unknown {
  if (call.kind === "random") return game.random();
  if (call.kind === "bit") return bit(call);
  if (call.kind !== "new") return call.kind === "eq" ? eq(game, call) : method(game, call);
  if (call.args.length === 0) return { $: call.name };
  return perform(game, call.name === "Spell" ? "getspell" : "createitem", undefined, call.args);
}
