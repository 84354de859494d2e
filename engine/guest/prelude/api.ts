import { HALVES } from "./halves.ts";
import { CLASS_NAME } from "./inspect.ts";
import { type FunctionEntry, type Intrinsic, type Manifest, type Native, PACKING, type Packing } from "./manifest.ts";

const { defineProperties, defineProperty } = Object;
const QUEST = "quest";
const LONGEST_NAME = 100;

function isHandle(value: unknown): boolean {
  return typeof value === "function" || (typeof value === "object" && value !== null && CLASS_NAME in value);
}

function pack(args: unknown[], packs: Packing): unknown[] {
  for (let index = 0; index < args.length; index++) {
    const when = packs[index] ?? packs[packs.length - 1];
    if (when === PACKING.never || (when === PACKING.unlessHandle && isHandle(args[index]))) continue;
    args[index] = JSON.stringify(args[index]);
  }
  return args;
}

function packing(native: Native, packs: Packing): Native {
  if (packs === "") return native;
  return function (this: unknown, ...args: unknown[]): unknown {
    return native.apply(this, pack(args, packs));
  };
}

function promising(native: Native, resolverAt: number): Native {
  return function (this: unknown, ...args: unknown[]): unknown {
    const promise = new Promise((resolve) => {
      args[resolverAt] = resolve;
    });
    native.apply(this, args);
    return promise;
  };
}

/** Most functions are the host's own, with no guest code in between. */
function exposed(native: Native, entry: FunctionEntry): Native {
  const half = entry.owner === QUEST && Object.hasOwn(HALVES, entry.names[0]!) ? HALVES[entry.names[0]!] : undefined;
  if (half) return half(native);
  const packed = packing(native, entry.packing);
  return entry.resolverAt === undefined ? packed : promising(packed, entry.resolverAt);
}

/**
 * The far end of a prototype chain. Most of the API is rarely called, so a zone's heap gets such a function only when
 * a script first names it.
 */
function fetcher(host: Record<Intrinsic, Native>, classOf: (receiver?: { [CLASS_NAME]?: unknown }) => unknown): object {
  const fetched = new Map<string, Native>();
  const fetch = (name: string, key: string): Native | undefined => {
    const packs = host.find(key) as Packing | undefined;
    if (packs === undefined) return undefined;
    const { [name]: invoke } = {
      [name](this: unknown, ...args: unknown[]): unknown {
        return host.invoke.call(this, key, ...(packs === "" ? args : pack(args, packs)));
      },
    };
    fetched.set(key, Object.freeze(invoke!));
    return invoke;
  };
  const get = (target: object, name: string | symbol, receiver: object): unknown => {
    // Every `await` of an entity looks for "then".
    if (typeof name === "symbol" || name === "then" || name in target) return Reflect.get(target, name, receiver);
    const key = `${classOf(receiver)}.${name}`;
    return fetched.get(key) ?? (name.length > LONGEST_NAME ? undefined : fetch(name, key));
  };
  return new Proxy({}, { get });
}

/** Builds `quest` and each class's prototype, in the manifest's order. */
export function buildClasses(
  manifest: Manifest,
  natives: readonly Native[],
  host: Record<Intrinsic, Native>,
): object[] {
  const base = defineProperties(Object.create(fetcher(host, (receiver) => receiver?.[CLASS_NAME])), {
    valid: { get: host.valid as () => unknown },
    toString: { value: host.name },
    toJSON: { value: host.name },
  });
  const prototypes = new Map<string, object>(manifest.classes.map(({ name }) => [name, {}]));
  for (const { name, parent } of manifest.classes) {
    if (name === QUEST) continue;
    Object.setPrototypeOf(prototypes.get(name), parent === undefined ? base : prototypes.get(parent)!);
    defineProperty(prototypes.get(name), CLASS_NAME, { value: name });
  }
  for (const [index, entry] of manifest.functions.entries()) {
    const descriptor = { value: exposed(natives[index]!, entry), enumerable: entry.owner === QUEST && !entry.isHidden };
    for (const name of entry.names) defineProperty(prototypes.get(entry.owner), name, descriptor);
  }
  const quest = prototypes.get(QUEST) as { print: Native };
  Object.setPrototypeOf(
    quest,
    fetcher(host, () => QUEST),
  );
  const { print } = quest;
  const console = { log: print, info: print, warn: print, error: print, debug: print };
  for (const [name, value] of Object.entries({ quest, print, console })) defineProperty(globalThis, name, { value });
  return [...prototypes.values()];
}

/** Each table is fetched when it is first read, so that a zone pays only for those it uses. */
export function defineConstants(names: readonly string[], fetch: Native): void {
  for (const name of names) {
    let table: unknown;
    defineProperty(globalThis, name, { get: (): unknown => (table ??= Object.freeze(fetch(name))) });
  }
}

export function defineVariables(names: readonly string[], getters: readonly Native[]): void {
  const set = (): never => {
    throw new TypeError("An exported variable is read-only. Copy it first: `let own = $text`.");
  };
  for (const [index, name] of names.entries())
    defineProperty(globalThis, `$${name}`, { get: getters[index] as () => unknown, set });
}
