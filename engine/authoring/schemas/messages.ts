// The schemas of what passes between a game and the host.

import { LINES, lineDefinition } from "../../api/lines/index.ts";
import { type Fields, field, type Schema } from "../../base/fields/index.ts";
import { type Direction, recordSchema, schemaOf } from "../../base/fields/schema.ts";
import type { ApiKind } from "../../core/definitions/function.ts";
import { type Names, withNames } from "../../core/game/index.ts";
import { EFFECT_SHAPES, STAMP } from "../../protocol/effect-shapes.ts";
import { SERVE_EFFECTS, SERVE_LINES } from "../../protocol/serve-shapes.ts";

export type Definitions = Record<string, Schema>;

/** Exactly one of the definitions. */
export function oneOf(definitions: Definitions): Schema {
  return { oneOf: Object.keys(definitions).map((name) => ({ $ref: `#/definitions/${name}` })) };
}

function tagged(key: string, tag: string, doc: string, schema: Schema): Schema {
  const properties = { ...(schema.properties as object), [key]: { type: "string", const: tag } };
  return { ...schema, description: doc, properties };
}

function message(key: string, tag: string, doc: string, fields: Fields, direction: Direction): Schema {
  return tagged(key, tag, doc, recordSchema({ [key]: field.text(), ...fields }, direction));
}

/** What a log or a scenario can say: the lines, and each event by any of its names. */
export function logLines(names: Names): Definitions {
  const events = [...LINES.map(({ event }) => event), ...names.eventsByName.keys()];
  return Object.fromEntries(
    events.map((event) => {
      const { doc, shape } = withNames(names, () => lineDefinition(event));
      return [event, tagged("event", event, doc, schemaOf(shape, "read"))];
    }),
  );
}

export function allLines(names: Names): Definitions {
  const served = SERVE_LINES.map(([name, tag, doc, fields]) => [name, message("event", tag, doc, fields, "read")]);
  return { ...logLines(names), ...Object.fromEntries(served) };
}

/** The arguments of the world's own functions, where no other function has the name. */
function ownArguments({ ownFunctions, api }: Names, kind: ApiKind): Schema {
  const own = ownFunctions.filter(
    (each) => each.kind === kind && !api.functions.some((other) => other !== each && other.name === each.name),
  );
  const allOf = own.map(({ name, doc, params }) => {
    const items = params.map((param) => schemaOf(param.isOptional ? param.orNull() : param, "written"));
    const minItems = params.findLastIndex(({ isOptional }) => !isOptional) + 1;
    const args = { type: "array", ...(items.length > 0 && { items }), minItems, maxItems: items.length };
    // biome-ignore lint/suspicious/noThenProperty: it is a keyword of JSON Schema.
    return { if: { properties: { name: { const: name } } }, then: { description: doc, properties: { args } } };
  });
  return allOf.length > 0 ? { allOf } : {};
}

export function allEffects(names: Names): Definitions {
  const effects: Definitions = {};
  for (const [name, [doc, fields]] of Object.entries(EFFECT_SHAPES)) {
    effects[name] = message("effect", name, doc, { ...STAMP, ...fields }, "written");
  }
  for (const [name, tag, doc, fields] of SERVE_EFFECTS) effects[name] = message("effect", tag, doc, fields, "written");
  effects.call = { ...effects.call, ...ownArguments(names, "forwarded") };
  effects.ask = { ...effects.ask, ...ownArguments(names, "asked") };
  return effects;
}
