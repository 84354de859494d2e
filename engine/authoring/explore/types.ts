import type { LogLine } from "../../protocol/log/index.ts";

/** The most harmful first. */
export const FINDING_KINDS = [
  "error",
  "free-reward",
  "eaten-item",
  "stuck-task",
  "runaway-spawn",
  "dead-link",
] as const;

export type FindingKind = (typeof FINDING_KINDS)[number];

export interface Site {
  readonly file: string;
  readonly line: number;
}

export interface Finding extends Site {
  readonly finding: FindingKind;
  readonly text: string;
  /** It shows the finding under `replay`, and would not with any line left out. */
  readonly log: readonly LogLine[];
  /** What the log has that no player caused. */
  readonly assumed?: readonly string[];
  /** Other places with the same cause. */
  readonly also?: readonly Site[];
  /** Why its author may want it so. Such a finding is reported only on request. */
  readonly doubt?: string | undefined;
}

/** A finding before repeats are folded. Two of one kind that share any of their `causes` become one. */
export interface Proven extends Finding {
  readonly causes?: readonly string[] | undefined;
}

/** The lines that hold a statement inside a function, as `test --coverage` counts them. */
export interface FileReach {
  readonly file: string;
  readonly lines: readonly number[];
  readonly missed: readonly number[];
  /** Reached, but only after something was assumed: a signal, a stored value, an event that only the game raises. */
  readonly assumed: readonly number[];
}

export interface GraphNode {
  readonly id: string;
  readonly kind: "npc" | "phrase" | "hand-in" | "event" | "item" | "coins" | "exp" | "faction" | "task" | "flag";
  readonly label: string;
  readonly file?: string;
  readonly line?: number;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
}

/** Scripts of one zone that signals, spawns, flags or items tie together. */
export interface QuestGraph {
  readonly name: string;
  readonly zone: string;
  readonly files: readonly string[];
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export interface Settings {
  readonly world: string;
  readonly seed: number;
  /** The most steps for a script of ordinary length. */
  readonly steps: number;
  /** Whether to look for mistakes. Graphs alone need none of that. */
  readonly detectors: boolean;
  /** Whether to prove doubtful findings too. */
  readonly doubtful?: boolean | undefined;
  /** A line to find a path to. */
  readonly goal?: Site | undefined;
}

export function keyOf({ finding, file, line, text }: Omit<Finding, "log">): string {
  return `${finding} ${file}:${line}${finding === "dead-link" || finding === "stuck-task" ? ` ${text}` : ""}`;
}
