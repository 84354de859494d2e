import type { Class, StoredClass } from "./declare.ts";

function extend(parent: StoredClass, own: StoredClass): StoredClass {
  return {
    ...own,
    byKey: new Map([...parent.byKey, ...own.byKey]),
    byName: new Map([...parent.byName, ...own.byName]),
    transients: new Map([...parent.transients, ...own.transients]),
    retired: [...parent.retired, ...own.retired],
    alarms: { ...parent.alarms, ...own.alarms },
  };
}

/** Each declared class by its stored name, with all that it inherits. */
export function resolveClasses(declared: readonly StoredClass[]): Map<string, StoredClass> {
  const byClass = new Map<Class, StoredClass>(declared.map((each) => [each.of, each]));
  const resolve = (own: StoredClass): StoredClass => {
    const parent = byClass.get(Object.getPrototypeOf(own.of));
    return parent ? extend(resolve(parent), own) : own;
  };
  return new Map(declared.map((each) => [each.name, resolve(each)]));
}
