import { SCHEMA_NAMES, schemaFor } from "../../engine/authoring/schemas/index.ts";
import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { namesFrom } from "../../engine/core/game/index.ts";
import { readWorldConfig } from "../../engine/host/index.ts";
import { EXIT, type ExitStatus, type SharedOptions } from "../command.ts";
import { print } from "../terminal/index.ts";

export function run({ world, json }: SharedOptions, given: string | undefined): ExitStatus {
  const stem = (name: string): string => name.toLowerCase().replace(/s$|\.ya?ml$/, "");
  const wanted = SCHEMA_NAMES.find((name) => given !== undefined && stem(name) === stem(given));
  if (given !== undefined && !wanted) {
    const hint = didYouMean(given, SCHEMA_NAMES) || ` There are: ${SCHEMA_NAMES.join(", ")}.`;
    throw new InputError(`There is no schema called ${quote(given)}.${hint}`);
  }
  const names = namesFrom(readWorldConfig(new WorldFiles(world)).game);
  const schemas = wanted
    ? schemaFor(wanted, names)
    : Object.fromEntries(SCHEMA_NAMES.map((name) => [name, schemaFor(name, names)]));
  print(JSON.stringify(schemas, null, json ? undefined : 2));
  return EXIT.fine;
}
