import { Document, isMap, isSeq } from "yaml";
import { formatDuration } from "../../base/input/index.ts";
import type { Effect } from "../../protocol/effects.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { literally } from "./matcher.ts";

/** A log line and what followed it. */
export interface Play {
  readonly line: LogLine;
  readonly effects: readonly Effect[];
}

/** A scenario as it stands in its file. */
export interface ScenarioDraft {
  readonly name: string;
  readonly seed?: number | undefined;
  readonly steps: readonly Readonly<Record<string, unknown>>[];
}

/** A skipped hour may hold thousands of effects, and a test should stay readable. */
const MOST_EXPECTATIONS_PER_LINE = 20;
/** For the author's eyes only: a test that pinned them would break whenever debugging output changed. */
const UNPINNED_EFFECTS: ReadonlySet<string> = new Set(["trace", "print", "notice"]);
/** These move with edits that change nothing for a player, or only the layout of a window. */
const UNPINNED_FIELDS: ReadonlySet<string> = new Set([
  "t",
  "zone",
  "frame",
  "line",
  "column",
  "view",
  "changes",
  "entity",
]);

function expectationOf(effect: Effect): unknown {
  return literally(Object.fromEntries(Object.entries(effect).filter(([key]) => !UNPINNED_FIELDS.has(key))));
}

function stepsOf({ line, effects }: Play): Record<string, unknown>[] {
  const pinned = effects.filter(({ effect }) => !UNPINNED_EFFECTS.has(effect));
  const distinct = new Map<string, unknown>();
  for (const effect of pinned) {
    // An error that no step expects would fail the scenario, so those are never left out.
    if (distinct.size >= MOST_EXPECTATIONS_PER_LINE && effect.effect !== "error") continue;
    const expectation = expectationOf(effect);
    distinct.set(JSON.stringify(expectation), expectation);
  }
  const step = typeof line.t === "number" ? { ...line, t: formatDuration(line.t) } : line;
  if (pinned.length === 0 && line.event === "say") return [step, { expect_no: { effect: "say" } }];
  return [step, ...[...distinct.values()].map((expect) => ({ expect }))];
}

/** The scenario that plays the same lines and expects what followed them. */
export function scenarioOf(name: string, plays: readonly Play[], seed?: number): ScenarioDraft {
  return { name, seed, steps: plays.flatMap(stepsOf) };
}

/** The text of a `*.test.yaml` file: a step a line, with a gap before each log line that follows an expectation. */
export function formatScenario(scenario: ScenarioDraft): string {
  const document = new Document(scenario, { aliasDuplicateObjects: false });
  const steps = document.get("steps");
  for (const [index, step] of (isSeq(steps) ? steps.items : []).entries()) {
    if (!isMap(step)) continue;
    const isLogLine = step.has("event");
    const inline = isLogLine ? step : step.items[0]?.value;
    if (isMap(inline)) inline.flow = true;
    step.spaceBefore = isLogLine && index > 0 && !("event" in scenario.steps[index - 1]!);
  }
  return document.toString({ lineWidth: 0 });
}
