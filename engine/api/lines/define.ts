import { type Field, type Fields, field, type ValuesOf } from "../../base/fields/index.ts";
import type { NameResolver } from "./name-resolver.ts";

export const COMMON_FIELDS = {
  event: field.text("What happens."),
  t: field.duration("When: milliseconds from the start, or a duration. Left out, the line before's.").optional(),
  zone: field.text("Where. Left out, the named player's zone, else the last one named.").optional(),
  seq: field.data("A number or text that `serve` answers with.").optional(),
} as const;

export type Line<F extends Fields = Record<never, never>> = ValuesOf<F> & ValuesOf<typeof COMMON_FIELDS>;

export interface LineDefinition {
  readonly event: string;
  readonly doc: string;
  readonly shape: Field<Line>;
  /** Returns the event's result. A line that cannot be used throws an `InputError` before it changes anything. */
  readonly run: (resolver: NameResolver, line: never) => number | undefined;
}

export interface LineSpec<F extends Fields> {
  readonly doc: string;
  readonly fields: F;
  readonly run: (resolver: NameResolver, line: Line<F>) => number | undefined;
}

/** A kind of log line. Its checks, its did-you-mean and its reference entry all come from here. */
export function defineLine<const F extends Fields>(event: string, { doc, fields, run }: LineSpec<F>): LineDefinition {
  return { event, doc, shape: field.record(doc, { ...COMMON_FIELDS, ...fields }) as Field<Line>, run };
}
