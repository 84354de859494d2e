import { quote } from "../input/suggest.ts";

export type Path = readonly (string | number)[];

/** A value that does not fit its field. The message continues a sentence that starts with the value's name. */
export class FieldError extends Error {
  readonly path: (string | number)[] = [];

  sentence(subject: string = "The value"): string {
    return `${this.path.length > 0 ? `"${this.path.join(".")}"` : subject} ${this.message}`;
  }
}

/**
 * How a value crosses the sandbox's boundary, and which literals `check` accepts for it.
 * `data` is copied as JSON; `opaque` is any guest value, handed back to the guest untouched.
 * A `resolver` is not written by the script: its call returns a promise, and the host gets the way to settle it.
 */
export type FieldKind = "text" | "number" | "boolean" | "object" | "function" | "data" | "opaque" | "resolver";

/** A JSON Schema, or a part of one. */
export type Schema = Readonly<Record<string, unknown>>;

export interface FieldSpec<T> {
  readonly kind: FieldKind;
  /** A parameter's name; in a record, whose key is the name, the field's documentation. */
  readonly label: string;
  /** The type as authors see it in TypeScript. */
  readonly type: string;
  /** Checks and converts a value that is present, or throws a `FieldError`. */
  readonly convert: (value: unknown) => T;
  /** For `object` fields and lists of them: the API class. */
  readonly className?: string | undefined;
  /** For records: their fields. */
  readonly members?: Readonly<Record<string, Field>> | undefined;
  /** For numbers: it never has a fraction. */
  readonly isInteger?: boolean;
  /** For lists and mappings: the field of each value. */
  readonly element?: Field | undefined;
  /** For mappings: the field of each key. */
  readonly key?: Field | undefined;
  /** What its JSON Schema says beyond, or in place of, what its kind and parts give. */
  readonly schema?: Schema | undefined;
  readonly isOptional?: boolean;
  readonly isRest?: boolean;
  readonly isNullable?: boolean;
  readonly fallback?: unknown;
}

/** One typed value: an API parameter or result, an exported variable, a field of a log line or of YAML. */
export class Field<T = unknown> {
  readonly kind: FieldKind;
  readonly label: string;
  readonly type: string;
  readonly className: string | undefined;
  readonly members: Readonly<Record<string, Field>> | undefined;
  readonly isInteger: boolean;
  readonly element: Field | undefined;
  readonly key: Field | undefined;
  readonly schema: Schema | undefined;
  readonly isOptional: boolean;
  readonly isRest: boolean;
  readonly isNullable: boolean;
  readonly fallback: unknown;
  readonly convert: (value: unknown) => T;

  constructor(spec: FieldSpec<T>) {
    this.kind = spec.kind;
    this.label = spec.label;
    this.type = spec.type;
    this.className = spec.className;
    this.members = spec.members;
    this.isInteger = spec.isInteger ?? false;
    this.element = spec.element;
    this.key = spec.key;
    this.schema = spec.schema;
    this.isOptional = spec.isOptional ?? false;
    this.isRest = spec.isRest ?? false;
    this.isNullable = spec.isNullable ?? false;
    this.fallback = spec.fallback;
    this.convert = spec.convert;
  }

  read(value: unknown): T {
    if ((value !== undefined && value !== null) || this.kind === "opaque") return this.convert(value);
    if (value === null && this.isNullable) return null as T;
    if (this.isOptional) return this.fallback as T;
    return this.isNullable ? (null as T) : this.convert(value);
  }

  optional(): Field<T | undefined>;
  optional(fallback: T): Field<T>;
  optional(fallback?: T): Field<T | undefined> {
    return new Field<T | undefined>({ ...this.spec(), isOptional: true, fallback });
  }

  orNull(): Field<T | null> {
    return new Field<T | null>({ ...this.spec(), type: `${this.type} | null`, isNullable: true });
  }

  /** As the last parameter: all remaining arguments, as an array. */
  rest(): Field<T[]> {
    const convert = (values: unknown): T[] => (values as unknown[]).map((value) => this.read(value));
    return new Field<T[]>({ ...this.spec(), convert, isRest: true });
  }

  /** The same field with a more exact TypeScript type for authors. */
  typed(type: string): Field<T> {
    return new Field<T>({ ...this.spec(), type });
  }

  /** The same field with a further rule; `wanted` completes "must be ...", and `rule` says it in JSON Schema. */
  where(holds: (value: T) => boolean, wanted: string, rule?: Schema): Field<T> {
    const convert = (value: unknown): T => {
      const converted = this.convert(value);
      if (!holds(converted)) throw mismatch(wanted, value);
      return converted;
    };
    return new Field<T>({ ...this.spec(), convert, schema: rule ? { ...this.schema, ...rule } : this.schema });
  }

  private spec(): FieldSpec<T> {
    return { ...(this as FieldSpec<T>) };
  }
}

export type ValueOf<F> = F extends Field<infer T> ? T : never;
export type Fields = Readonly<Record<string, Field>>;
export type ValuesOf<F> = { -readonly [K in keyof F]: ValueOf<F[K]> };

/** Objects that know how to name themselves in a message. */
export interface Describable {
  describe(): string;
}

function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return "a list";
  if (typeof value !== "object" || value === null) return String(value);
  const { describe } = value as Partial<Describable>;
  return typeof describe === "function" ? describe.call(value) : "an object";
}

export function mismatch(wanted: string, value: unknown): FieldError {
  if (value === undefined) return new FieldError(`is missing: it must be ${wanted}.`);
  return new FieldError(`must be ${wanted}, not ${describeValue(value)}.`);
}

/** Reads a part of a larger value, so that an error knows the way to it. */
export function readAt<T>(step: string | number, part: Field<T>, value: unknown): T {
  try {
    return part.read(value);
  } catch (error) {
    if (error instanceof FieldError) error.path.unshift(step);
    throw error;
  }
}
