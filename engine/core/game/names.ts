import type { ApiCatalog } from "../definitions/catalog.ts";
import type { ApiFunction } from "../definitions/function.ts";
import { COMMON_VARIABLES, EVENTS, EVENTS_BY_NAME, type EventDefinition } from "../events/index.ts";
import { type Declarations, GAME, keyOf } from "./declarations.ts";
import { type GameEvent, gameEvent } from "./events.ts";
import { mistakeAt, withFunctions } from "./functions.ts";

/** The events and functions of one world: the built-in ones and its game's own. It never changes. */
export interface Names {
  /** Equal for equal declarations, for the keys of caches. Empty if there are none. */
  readonly key: string;
  readonly api: ApiCatalog;
  readonly events: readonly EventDefinition[];
  /** By name, and by each other spelling. */
  readonly eventsByName: ReadonlyMap<string, EventDefinition>;
  readonly ownEvents: readonly GameEvent[];
  /** Without the aliases, which `api` has. */
  readonly ownFunctions: readonly ApiFunction[];
  /** The variables that only its own events have. */
  readonly ownVariables: readonly string[];
}

const NOTHING_DECLARED: Declarations = GAME.read(undefined);
const namesByKey = new Map<string, Names>();
const byDeclarations = new WeakMap<Declarations, Names>();
let builtIn: Names | undefined;
let namesInForce: Names | undefined;

/** The API's tables stand above this layer, so they are handed in as they load. */
export function useBuiltInCatalog(api: ApiCatalog): void {
  builtIn = {
    key: "",
    api,
    events: EVENTS,
    eventsByName: EVENTS_BY_NAME,
    ownEvents: [],
    ownFunctions: [],
    ownVariables: [],
  };
}

export function builtInNames(): Names {
  if (!builtIn) throw new Error("A world's names were needed before api/catalog.ts had loaded.");
  return builtIn;
}

function variablesIn(events: readonly EventDefinition[]): string[] {
  return [...new Set(events.flatMap(({ exports }) => Object.keys(exports)))];
}

function build(declared: Declarations, key: string): Names {
  const ownEvents = Array.from(declared.events, ([name, event], position) => gameEvent(name, position, event));
  const taken = ownEvents.find(({ name, lua }) => EVENTS_BY_NAME.has(name) || EVENTS.some((each) => each.lua === lua));
  if (taken) throw mistakeAt(["events", taken.name], "is built in. Choose another name.");
  const { api, functions } = withFunctions(builtInNames().api, declared.functions);
  const usual = new Set([...Object.keys(COMMON_VARIABLES), ...variablesIn(EVENTS)]);
  return {
    key,
    api,
    events: [...EVENTS, ...ownEvents],
    eventsByName: new Map([...EVENTS_BY_NAME, ...ownEvents.map((event) => [event.name, event] as const)]),
    ownEvents,
    ownFunctions: functions,
    ownVariables: variablesIn(ownEvents).filter((name) => !usual.has(name)),
  };
}

export function declaresNothing({ events, functions }: Declarations): boolean {
  return events.size + functions.size === 0;
}

/** Declarations that cannot be used are a `FieldError` with a path from `game`. */
export function namesFrom(declared: Declarations = NOTHING_DECLARED): Names {
  if (declaresNothing(declared)) return builtInNames();
  const known = byDeclarations.get(declared);
  if (known) return known;
  const key = keyOf(declared);
  const names = namesByKey.get(key) ?? build(declared, key);
  namesByKey.set(key, names);
  byDeclarations.set(declared, names);
  return names;
}

/** The names of the world that `withNames` is working on, for code that has no world at hand. Else the built-in ones. */
export function currentNames(): Names {
  return namesInForce ?? builtInNames();
}

/** The asked functions of that world's own, by a name or an alias. */
export function ownAsked(name: string): ApiFunction[] {
  if (!namesInForce?.key) return [];
  const { api, ownFunctions } = namesInForce;
  const aliased = api.aliases.flatMap((alias) =>
    alias.name === name ? (api.membersOf(alias.owner).get(name) ?? []) : [],
  );
  return [...ownFunctions.filter((each) => each.name === name), ...aliased].filter(({ kind }) => kind === "asked");
}

/** The names hold until `work` returns, and not across an `await`, so that no other world can see them. */
export function withNames<T>(names: Names | undefined, work: () => T): T {
  const outer = namesInForce;
  namesInForce = names;
  try {
    return work();
  } finally {
    namesInForce = outer;
  }
}

/** A value that is worked out once for each world's names. */
export function perNames<T>(make: (names: Names) => T): () => T {
  const made = new WeakMap<Names, T>();
  return (): T => {
    const names = currentNames();
    if (!made.has(names)) made.set(names, make(names));
    return made.get(names)!;
  };
}
