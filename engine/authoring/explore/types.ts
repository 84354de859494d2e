import type { LogLine } from "../../protocol/log/index.ts";

export type FindingKind = "error" | "dead-link" | "free-reward" | "eaten-item" | "runaway-spawn";

export interface Site {
  readonly file: string;
  readonly line: number;
}

export interface Finding extends Site {
  readonly finding: FindingKind;
  readonly text: string;
  /** It shows the finding under `replay`, and would not with any line left out. */
  readonly log: readonly LogLine[];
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
  /** A line to find a path to. */
  readonly goal?: Site | undefined;
}

/** Whether lines take something on trust. A log that a player could play is worth more than a shorter one that does. */
export function assumes(lines: readonly LogLine[]): boolean {
  return lines.some(({ event }) => /^(EVENT_\w+|stored|task|eval)$/.test(String(event)));
}

export function keyOf({ finding, file, line, text }: Omit<Finding, "log">): string {
  return `${finding} ${file}:${line}${finding === "dead-link" ? ` ${text}` : ""}`;
}
