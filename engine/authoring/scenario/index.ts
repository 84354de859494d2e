export { findScenarioFiles } from "./find.ts";
export { readScenarios, type Scenario } from "./read.ts";
export { type Failure, runScenario } from "./run.ts";
export { formatScenario, type ScenarioDraft, scenarioOf } from "./write.ts";
