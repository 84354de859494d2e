import { type ScenarioDraft, scenarioOf } from "../authoring/scenario/index.ts";
import { DEFAULT_SEED } from "../host/engine.ts";
import { isTick, type Play } from "./recording.ts";
import type { LiveSession } from "./session.ts";

/** A zone's whole population appears on these lines, and a test should not break when someone is added to it. */
const STARTS_A_ZONE = /^(join|travel|boot)$/;

/** The scenario that starts as a session did, plays `plays` and expects their effects. */
export function scenarioFrom({ recording }: LiveSession, name: string, plays: readonly Play[]): ScenarioDraft {
  const [start, ...stored] = recording.start;
  const { seed, epoch } = start!;
  const opening = [...(epoch === undefined ? [] : [{ event: "start", epoch }]), ...stored];
  const eventful = plays.filter(({ line, effects }) => effects.length > 0 || !isTick(line));
  const steps = eventful.map(({ line: { t, ...line }, effects }, index) => ({
    line: { ...(t > (eventful[index - 1]?.line.t ?? 0) && { t }), ...line },
    effects: STARTS_A_ZONE.test(String(line.event)) ? effects.filter(({ effect }) => effect !== "spawn") : effects,
  }));
  const all = [...opening.map((line) => ({ line, effects: [] })), ...steps];
  return scenarioOf(name, all, seed === DEFAULT_SEED ? undefined : (seed as number));
}
