import { findScenarioFiles, readScenarios, runScenario, type Scenario } from "../../engine/authoring/scenario/index.ts";
import { InputError } from "../../engine/base/input/index.ts";
import type { WorldFiles } from "../../engine/compiler/index.ts";
import type { EngineOptions } from "../../engine/host/index.ts";
import { isUnder } from "../world-paths.ts";
import type { Result } from "./result.ts";

export interface Selection {
  readonly filters: readonly string[];
  readonly name: string | undefined;
}

function contains(text: string, part: string): boolean {
  return text.toLowerCase().includes(part.toLowerCase());
}

/** The mistake may be in another file, such as world.yaml. */
function unusable(files: WorldFiles, error: unknown, name: string, inFile: string): Result {
  if (!(error instanceof InputError)) throw error;
  const { file = inFile, line } = error;
  const source = line === undefined ? "" : files.read(file);
  const failure = { line: line ?? 1, text: error.message, details: [] };
  return { name, file, line: line ?? 1, source, status: "unusable", milliseconds: 0, failure };
}

function resultOf(files: WorldFiles, scenario: Scenario, options: EngineOptions): Result {
  const { name, file, line, source } = scenario;
  const start = performance.now();
  try {
    const failure = runScenario(scenario, options);
    return {
      name,
      file,
      line,
      source,
      status: failure ? "failed" : "passed",
      failure,
      milliseconds: performance.now() - start,
    };
  } catch (error) {
    return unusable(files, error, name, file);
  }
}

/** Runs the selected scenarios one by one. A file that cannot be read is one result, and the rest still run. */
export function* runSuite(files: WorldFiles, { filters, name }: Selection, options: EngineOptions): Generator<Result> {
  for (const file of findScenarioFiles(files)) {
    const isWanted =
      filters.length === 0 || filters.some((filter) => contains(file, filter) || isUnder(files, file, filter));
    let scenarios: Scenario[] = [];
    try {
      scenarios = readScenarios(files.read(file), file);
    } catch (error) {
      if (isWanted) yield unusable(files, error, file, file);
    }
    for (const scenario of scenarios) {
      const isSelected = isWanted || filters.some((filter) => contains(scenario.name, filter));
      if (isSelected && contains(scenario.name, name ?? "")) yield resultOf(files, scenario, options);
    }
  }
}
