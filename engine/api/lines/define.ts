import { Field, type Fields, field, readAt, type ValuesOf } from "../../base/fields/index.ts";
import type { NameResolver } from "./name-resolver.ts";

export const COMMON_FIELDS = {
  event: field.text("What happens."),
  t: field.duration("When: milliseconds from the start, or a duration. Left out, the line before's.").optional(),
  zone: field.text("Where. Left out, the named player's zone, else the last one named.").optional(),
  seq: new Field({
    ...field.data("A number or text that `serve` answers with."),
    schema: { type: ["number", "string"] },
  }).optional(),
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
  /** Its `npc` is not there yet, and so has no entity id. */
  readonly makesNpc?: boolean;
  readonly run: (resolver: NameResolver, line: Line<F>) => number | undefined;
}

const ENTITY = field.integer("In place of `npc`: the NPC's entity id, as effects give it.", { min: 1 }).optional();

/** Turns `entity` into the `npc` that means it, "@12", so that no line need know of both. */
export function aboutNpc<F extends Fields>(doc: string, fields: F): Field<ValuesOf<F>> {
  const members = { ...fields, entity: ENTITY };
  const npc = fields.npc!;
  const lenient: Field<Record<string, unknown>> = field.record(doc, { ...members, npc: npc.optional() });
  const convert = (given: unknown): ValuesOf<F> => {
    const line = lenient.convert(given);
    if (line.entity !== undefined) line.npc = `${line.npc ?? ""}@${line.entity}`;
    else if (line.npc === undefined && !npc.isOptional) readAt("npc", npc, undefined);
    return line as ValuesOf<F>;
  };
  const required = Object.keys(fields).filter((name) => name !== "npc" && !fields[name]!.isOptional);
  const either = npc.isOptional ? undefined : { required, anyOf: [{ required: ["npc"] }, { required: ["entity"] }] };
  return new Field({ ...lenient, members: { ...lenient.members, npc }, convert, schema: either });
}

/** A kind of log line. Its checks, its did-you-mean and its reference entry all come from here. */
export function defineLine<const F extends Fields>(
  event: string,
  { doc, fields, makesNpc, run }: LineSpec<F>,
): LineDefinition {
  const all = { ...COMMON_FIELDS, ...fields };
  const shape = "npc" in fields && !makesNpc ? aboutNpc(doc, all) : field.record(doc, all);
  return { event, doc, shape: shape as Field<Line>, run };
}
