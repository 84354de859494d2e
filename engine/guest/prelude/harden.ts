const { defineProperty, freeze, getOwnPropertyDescriptor, getPrototypeOf } = Object;

/** Assigning to an object's own `toString` or `name` fails while a frozen prototype has that name as plain data. */
function allowOverride(prototype: object, key: PropertyKey, pending: unknown[]): void {
  const descriptor = getOwnPropertyDescriptor(prototype, key);
  if (!descriptor?.configurable || !("value" in descriptor)) return;
  const { value } = descriptor;
  pending.push(value);
  defineProperty(prototype, key, {
    get: (): unknown => value,
    set(this: object, own: unknown): void {
      if (this === prototype) throw new TypeError(`'${String(key)}' is read-only: scripts cannot change the built-ins`);
      defineProperty(this, key, { value: own, writable: true, enumerable: true, configurable: true });
    },
  });
}

/** The intrinsics that no global leads to. */
function hiddenIntrinsics(): unknown[] {
  const iterator = [].values() as unknown as { map(fn: unknown): object };
  const { Iterator } = globalThis as unknown as { Iterator: { from(source: object): object } };
  const samples = [
    async (): Promise<void> => {},
    function* (): Generator {},
    async function* (): AsyncGenerator {},
    iterator,
    iterator.map(String),
    Iterator.from({ next: String }),
    ""[Symbol.iterator](),
    "".matchAll(/x/g),
    new Map().keys(),
    new Set().keys(),
  ];
  return samples.map(getPrototypeOf);
}

/** Freezes all that scripts share, so that none can change what another sees. */
export function harden(roots: readonly object[]): void {
  const pending: unknown[] = [globalThis, ...roots, ...hiddenIntrinsics()];
  const errors = [Error, TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError, AggregateError];
  for (const { prototype } of [Object, ...errors])
    for (const key of Reflect.ownKeys(prototype)) allowOverride(prototype, key, pending);
  for (const { prototype } of [Function, Array, Date]) {
    for (const key of ["toString", "toJSON", "valueOf"]) allowOverride(prototype, key, pending);
  }
  const seen = new Set<unknown>();
  while (pending.length > 0) {
    const value = pending.pop();
    if ((typeof value !== "object" && typeof value !== "function") || value === null || seen.has(value)) continue;
    seen.add(freeze(value));
    pending.push(getPrototypeOf(value));
    for (const key of Reflect.ownKeys(value)) {
      const descriptor = getOwnPropertyDescriptor(value, key)!;
      if (descriptor.get || descriptor.set) pending.push(descriptor.get, descriptor.set);
      else pending.push(descriptor.value);
    }
  }
}
