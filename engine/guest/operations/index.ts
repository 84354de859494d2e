// `questhost/operations`: actions that take time, need tools and can fail.

import * as check from "../shared/checks.ts";
import { type Attempt, type Circumstances, checkCall, type Estimate, type Operation } from "./definition.ts";
import { Performance, performanceOf, type Result } from "./performance.ts";
import { estimateOf, obstacleTo, situationOf } from "./rules.ts";
import { toolFactor } from "./tools.ts";

export {
  type Attempt,
  type Circumstances,
  define_operation,
  type Estimate,
  LOCATIONS,
  type Operation,
  type OperationSpec,
  type Situation,
  type Tool,
  type Verdict,
} from "./definition.ts";
export type { Result } from "./performance.ts";
export { SELF_OPERATION } from "./rules.ts";
export { describe_requirements, get_requirements, type Requirements } from "./words.ts";

function refusal(reason: string): Result {
  return { outcome: "refused", reason, successes: 0, failures: 0 };
}

/** Why it cannot be done, as a sentence, or null if it can. */
export function why_not(operation: Operation, circumstances: Circumstances): string | null {
  checkCall("why_not", operation, circumstances);
  return obstacleTo(situationOf(operation, circumstances), circumstances);
}

/** Those of `operations` that can be done. */
export function available_operations(operations: readonly Operation[], circumstances: Circumstances): Operation[] {
  check.listOf(check.anything)('available_operations: "operations"', operations);
  return operations.filter((operation) => why_not(operation, circumstances) === null);
}

/** How long it would take and how likely it would be to fail; null with a tool that is of no use. */
export function estimate(operation: Operation, circumstances: Circumstances): Estimate | null {
  checkCall("estimate", operation, circumstances);
  const situation = situationOf(operation, circumstances);
  return toolFactor(operation, situation.tool) === undefined ? null : estimateOf(situation, circumstances);
}

/** Checks, waits, rolls and calls the hooks. An actor does one operation at a time. */
export function perform(operation: Operation, circumstances: Circumstances): Promise<Result> {
  checkCall("perform", operation, circumstances);
  const given = { ...circumstances };
  const situation = situationOf(operation, given);
  const obstacle = (): string | null =>
    performanceOf(given.actor) ? "The actor is busy." : obstacleTo(situation, given);
  const begin = (reason: string | null): Promise<Result> =>
    new Promise((resolve) => (reason === null ? new Performance(situation, given, resolve) : resolve(refusal(reason))));
  const afterPreparing = (answer: unknown): Promise<Result> =>
    begin(answer === false ? "It was called off." : obstacle());
  const reason = obstacle();
  if (reason !== null || !operation.prepare) return begin(reason);
  const answer = operation.prepare(situation);
  return answer instanceof Promise ? answer.then(afterPreparing) : afterPreparing(answer);
}

/** Stops what an actor is doing. Returns whether it was doing anything. */
export function interrupt(actor: Mob, reason: string = "It was interrupted."): boolean {
  check.checkEntity('interrupt: "actor"', actor);
  const performance = performanceOf(actor);
  performance?.interrupt(reason);
  return performance !== undefined;
}

/** What an actor is doing, with the seconds left of this round. */
export function current_operation(actor: Mob): (Attempt & { readonly time_left: number }) | null {
  check.checkEntity('current_operation: "actor"', actor);
  const performance = performanceOf(actor);
  return performance ? { ...performance.attempt, time_left: performance.timeLeft } : null;
}
