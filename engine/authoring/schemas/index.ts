// JSON Schemas of the formats, made from the definitions that read and write them.

import "../../api/catalog.ts";
import type { Schema } from "../../base/fields/index.ts";
import { schemaOf } from "../../base/fields/schema.ts";
import { WORLD_CONFIG } from "../../core/config/world-config.ts";
import type { Names } from "../../core/game/index.ts";
import { ZONE_CONFIG } from "../../protocol/config/zone-config.ts";
import { allEffects, allLines, type Definitions, oneOf } from "./messages.ts";
import { scenarioSchema } from "./scenario.ts";

function anyMessage(definitions: Definitions): Schema {
  return { ...oneOf(definitions), definitions };
}

const MAKERS = {
  lines: (names: Names): Schema => anyMessage(allLines(names)),
  effects: (names: Names): Schema => anyMessage(allEffects(names)),
  world: (): Schema => schemaOf(WORLD_CONFIG, "read"),
  zone: (): Schema => schemaOf(ZONE_CONFIG, "read"),
  scenario: scenarioSchema,
} as const;

export type SchemaName = keyof typeof MAKERS;
export const SCHEMA_NAMES = Object.keys(MAKERS) as SchemaName[];

export function schemaFor(name: SchemaName, names: Names): Schema {
  return { $schema: "http://json-schema.org/draft-07/schema#", title: `questhost ${name}`, ...MAKERS[name](names) };
}
