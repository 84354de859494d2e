// How state/ says what a snapshot stores. See "Add state" in docs/architecture.md.

import type { Field } from "../../base/fields/index.ts";

export type Class<T extends object = object> = abstract new (...args: never[]) => T;

export interface StoredField<Self = never> {
  /** Its name in a snapshot. */
  readonly as: string;
  /** The plain objects in it, whether it is one or has them in arrays, sets and maps. */
  readonly holds?: Shape;
  /** Its value when the snapshot is older than the field. By then, all stored fields of all objects are set. */
  readonly older?: (self: Self) => unknown;
  /** Its value after an upgrade, if the stored one means something only to the release that wrote it. */
  readonly afterUpgrade?: () => unknown;
  /** For the name of a method: the field with the object whose `alarms` translate it. */
  readonly methodOf?: string;
}

/** A field that is not stored, such as a cache. A restored object gets this value, when `older` would. */
export interface TransientField<Self = never> {
  readonly transient: (self: Self) => unknown;
}

/** A string is short for `{ as: string }`. */
export type Declared<Self = never> = string | StoredField<Self> | TransientField<Self>;

export interface Slot extends StoredField {
  /** The engine's name for it. */
  readonly key: string;
}

/** The fields of a class, or the keys of a plain object. */
export interface Shape {
  readonly byKey: ReadonlyMap<string, Slot>;
  readonly byName: ReadonlyMap<string, Slot>;
  readonly transients: ReadonlyMap<string, TransientField["transient"]>;
  /** Names that earlier releases stored, and that are now passed over. */
  readonly retired: readonly string[];
  /** If set, any other key is stored as it is, and this is the shape of its value. */
  readonly others: Shape | undefined;
  /** The YAML that it was read from. */
  readonly yaml?: Field;
}

export interface StoredClass extends Shape {
  readonly name: string;
  readonly of: Class;
  /** The stored name of each method that an `Alarm` may call. */
  readonly alarms: Readonly<Record<string, string | undefined>>;
}

interface ClassOptions<T> {
  readonly retired?: readonly string[];
  readonly alarms?: Readonly<Partial<Record<keyof T, string>>>;
}

function shape(fields: Readonly<Record<string, Declared>>, retired: readonly string[] = [], others?: Shape): Shape {
  const byKey = new Map<string, Slot>();
  const transients = new Map<string, TransientField["transient"]>();
  for (const [key, declared] of Object.entries(fields)) {
    if (typeof declared === "string") byKey.set(key, { key, as: declared });
    else if ("transient" in declared) transients.set(key, declared.transient);
    else byKey.set(key, { key, ...declared });
  }
  return { byKey, byName: new Map(Array.from(byKey.values(), (slot) => [slot.as, slot])), transients, retired, others };
}

/** A class by its stored name, with the fields that it does not inherit. */
export function stored<T extends object>(
  name: string,
  of: Class<T>,
  fields: Readonly<Record<string, Declared<T>>>,
  { retired, alarms }: ClassOptions<T> = {},
): StoredClass {
  return { ...shape(fields, retired), name, of, alarms: alarms ?? {} };
}

/** A plain object of the engine's own. Every key of its type must be named. */
export function record<T>(
  keys: { readonly [Key in keyof NonNullable<T>]-?: Declared<NonNullable<T>> },
  { retired, others }: { readonly retired?: readonly string[]; readonly others?: Shape } = {},
): Shape {
  return shape(keys as Readonly<Record<string, Declared>>, retired, others);
}

/** A plain object whose keys are data, such as item ids. */
export function table(values: Shape): Shape {
  return shape({}, [], values);
}

/** Plain data of any depth whose keys are not the engine's to rename: a script's, or those of a documented format. */
export const DATA: Shape = {
  ...shape({}),
  get others(): Shape {
    return DATA;
  },
};

/** What was read from YAML. A setting that is newer than the snapshot gets its default. */
export function settings(yaml: Field): Shape {
  return { ...table(DATA), yaml };
}
