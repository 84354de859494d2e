export { assumptionsIn } from "./assumptions.ts";
export { type ExploreOptions, explore, questGraphs, type Report } from "./explore.ts";
export { formatMermaid } from "./graph.ts";
export { KINDS } from "./kinds.ts";
export { rank } from "./ranking.ts";
export { findingScenario, pathScenario } from "./scenario.ts";
export type { FileReach, Finding, FindingKind, GraphEdge, GraphNode, QuestGraph, Site } from "./types.ts";
