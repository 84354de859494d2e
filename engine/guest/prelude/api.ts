import { HALVES } from "./halves.ts";
import { CLASS_NAME } from "./inspect.ts";
import type { FunctionEntry, Intrinsic, Manifest, Native } from "./manifest.ts";

const { defineProperties, defineProperty } = Object;
const QUEST = "quest";

function packing(native: Native, { packed, packsRest }: FunctionEntry): Native {
  const last = packed.at(-1)!;
  return function (this: unknown, ...args: unknown[]): unknown {
    for (const index of packed) if (index < args.length) args[index] = JSON.stringify(args[index]);
    for (let index = last + 1; packsRest && index < args.length; index++) args[index] = JSON.stringify(args[index]);
    return native.apply(this, args);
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
  const packed = entry.packed.length > 0 ? packing(native, entry) : native;
  return entry.resolverAt === undefined ? packed : promising(packed, entry.resolverAt);
}

/** Builds `quest` and each class's prototype, in the manifest's order. */
export function buildClasses(
  manifest: Manifest,
  natives: readonly Native[],
  host: Record<Intrinsic, Native>,
): object[] {
  const base = defineProperties(
    {},
    { valid: { get: host.valid as () => unknown }, toString: { value: host.name }, toJSON: { value: host.name } },
  );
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
