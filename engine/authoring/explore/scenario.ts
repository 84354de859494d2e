import { InputError } from "../../base/input/index.ts";
import type { ScriptLibrary } from "../../compiler/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { type ScenarioDraft, scenarioOf } from "../scenario/index.ts";
import { replay } from "./proof.ts";
import type { Finding } from "./types.ts";

/** A zone's whole population appears on its first line, and a test should not break when someone is added to it. */
function playsOf(library: ScriptLibrary, log: readonly LogLine[]): Parameters<typeof scenarioOf>[1] {
  const plays = replay(library, log);
  if (!plays) throw new InputError("The world has changed while it was being explored. Explore it again.");
  return plays.map(({ line, effects }) => ({
    line,
    effects: (line.zone ?? line.to) ? effects.filter(({ effect }) => effect !== "spawn") : effects,
  }));
}

/** A scenario that plays a log, and expects what happens now. */
export function pathScenario(library: ScriptLibrary, name: string, log: readonly LogLine[]): ScenarioDraft {
  return scenarioOf(name, playsOf(library, log));
}

/** A scenario that plays a finding's log, and fails until the mistake is mended. */
export function findingScenario(library: ScriptLibrary, { finding, file, line, log }: Finding): ScenarioDraft {
  const plays = playsOf(library, log);
  const { steps } = scenarioOf(
    "",
    plays.map((play) => ({ ...play, effects: [] })),
  );
  const lines = steps.filter((step) => "event" in step);
  const name = `${finding} at ${file}:${line}`;
  const last = plays.at(-1)!;
  if (finding === "error") return { name, steps: lines };
  if (finding === "dead-link") return { name, steps: [...lines, { expect: { effect: "/./" } }] };
  if (finding === "eaten-item") {
    const isSilent = last.effects.every(({ effect }) => effect === "take");
    return { name, steps: [...lines, { expect: { effect: isSilent ? "/^(?!take$)/" : "return" } }] };
  }
  if (finding === "stuck-task") return { name, steps: [...lines, { expect: { effect: "task", state: "updated" } }] };
  if (finding === "runaway-spawn") {
    const { npc_id } = last.effects.findLast((effect) => effect.effect === "spawn") as { npc_id: number };
    const later = { event: "wait", t: 2 * Number(last.line.t) };
    return { name, steps: [...lines, later, { expect_no: { effect: "spawn", npc_id } }] };
  }
  const at = plays.findLastIndex(({ effects }) => effects.some(({ effect }) => effect === "give" || effect === "exp"));
  const { t: _, zone: __, ...gift } = plays[at]!.effects.find(({ effect }) => effect === "give" || effect === "exp")!;
  return { name, steps: [...lines.slice(0, at + 1), { expect_no: gift }] };
}
