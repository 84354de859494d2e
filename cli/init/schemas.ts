// Gives the editor completion and checks in YAML files.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { applyEdits, modify, type ParseError, parse } from "jsonc-parser";
import { TYPES_FOLDER } from "../../engine/api/typings/index.ts";
import { type SchemaName, schemaFor } from "../../engine/authoring/schemas/index.ts";
import { isMapping } from "../../engine/base/fields/index.ts";
import { readText } from "../../engine/base/input/index.ts";
import type { Names } from "../../engine/core/game/index.ts";
import { printAside } from "../terminal/index.ts";
import { writeText } from "../write-file.ts";

export const SETTINGS_FILE = ".vscode/settings.json";
const SETTING = "yaml.schemas";
const YAML_FILES: readonly (readonly [SchemaName, readonly string[]])[] = [
  ["world", ["/world.yaml"]],
  ["zone", ["zone.yaml", "zone.yml"]],
  ["scenario", ["*.test.yaml", "*.test.yml"]],
];

function schemaFile(name: SchemaName): string {
  return `${TYPES_FOLDER}/schemas/${name}.schema.json`;
}

export function writeSchemas(folder: string, names: Names): void {
  for (const [name] of YAML_FILES)
    writeText(join(folder, schemaFile(name)), `${JSON.stringify(schemaFor(name, names))}\n`);
}

/** Adds the entries that the settings lack, and leaves all else as it is, comments too. Returns whether it wrote. */
export function wireSchemas(folder: string): boolean {
  const path = join(folder, SETTINGS_FILE);
  const before = existsSync(path) ? readText(path) : "";
  const errors: ParseError[] = [];
  const settings: unknown = parse(before, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const wired = isMapping(settings) && errors.length === 0 ? (SETTING in settings ? settings[SETTING] : {}) : undefined;
  if (!isMapping(wired)) {
    printAside(
      `${SETTINGS_FILE} could not be read, so it was left alone. Mend it and run init again for help in YAML files.`,
    );
    return false;
  }
  const indent = /^([ \t]+)"/m.exec(before)?.[1] ?? "  ";
  const formattingOptions = { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length };
  let text = before;
  for (const [name, patterns] of YAML_FILES) {
    const key = `./${schemaFile(name)}`;
    if (!(key in wired)) text = applyEdits(text, modify(text, [SETTING, key], patterns, { formattingOptions }));
  }
  if (text !== before) writeText(path, before === "" ? `${text}\n` : text);
  return text !== before;
}
