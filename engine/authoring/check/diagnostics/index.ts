import * as code from "./code.ts";
import type { Diagnostic } from "./define.ts";
import * as flow from "./flow.ts";
import * as gameData from "./game-data.ts";
import * as logic from "./logic.ts";
import * as speech from "./speech.ts";
import * as translated from "./translated.ts";
import * as views from "./views.ts";
import * as world from "./world.ts";

export * from "./code.ts";
export { type Diagnostic, EXAMPLE_FILE, type Example, HARMS, type Severity } from "./define.ts";
export * from "./flow.ts";
export * from "./game-data.ts";
export * from "./logic.ts";
export * from "./speech.ts";
export * from "./translated.ts";
export * from "./views.ts";
export * from "./world.ts";

export const DIAGNOSTICS: readonly Diagnostic[] = [code, gameData, flow, speech, logic, translated, views, world]
  .flatMap(Object.values)
  .sort((a, b) => (a.code < b.code ? -1 : 1));
