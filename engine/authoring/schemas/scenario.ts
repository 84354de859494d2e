import type { Field, Schema } from "../../base/fields/index.ts";
import { schemaOf } from "../../base/fields/schema.ts";
import type { Names } from "../../core/game/index.ts";
import { EFFECT_SHAPES, STAMP } from "../../protocol/effect-shapes.ts";
import { GROUP, SCENARIO } from "../scenario/read.ts";
import { STATE_CHECKS } from "../scenario/state.ts";
import { logLines, oneOf } from "./messages.ts";

const reference = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const listOf = (name: string): Schema => ({ type: "array", items: reference(name) });

function withProperties(shape: Field, replaced: Record<string, Schema>): Schema {
  const schema = schemaOf(shape, "read");
  return { ...schema, properties: { ...(schema.properties as object), ...replaced } };
}

/** Any value may be a pattern between slashes, or null for none, so only the names of the fields are fixed. */
function matcher(): Schema {
  const keys = [STAMP, ...Object.values(EFFECT_SHAPES).map(([, fields]) => fields)].flatMap(Object.keys);
  const effect = { type: "string", anyOf: [{ enum: Object.keys(EFFECT_SHAPES) }, { pattern: "^/" }] };
  return {
    description: "Fields that an effect must have.",
    type: "object",
    minProperties: 1,
    properties: { ...Object.fromEntries(keys.map((key) => [key, {}])), effect },
    additionalProperties: false,
  };
}

export function scenarioSchema(names: Names): Schema {
  const lines = logLines(names);
  const checks = Object.entries(STATE_CHECKS).map(([name, { shape }]) => [name, schemaOf(shape, "read")]);
  const expectation = {
    type: "object",
    minProperties: 1,
    properties: { expect: reference("matcher"), expect_no: reference("matcher"), ...Object.fromEntries(checks) },
    additionalProperties: false,
  };
  return {
    oneOf: [reference("scenario"), listOf("scenario"), reference("scenario_group")],
    definitions: {
      scenario: withProperties(SCENARIO, { steps: listOf("step") }),
      scenario_group: withProperties(GROUP, { setup: listOf("step"), scenarios: listOf("scenario") }),
      step: oneOf({ expectation, ...lines }),
      expectation,
      matcher: matcher(),
      ...lines,
    },
  };
}
