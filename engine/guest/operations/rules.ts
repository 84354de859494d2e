// Whether an operation can be done, how long it takes and how likely it is to fail.

import * as check from "../shared/checks.ts";
import { traitsOf } from "../shared/trait-store.ts";
import {
  type Circumstances,
  checkOperation,
  type Estimate,
  LOCATIONS,
  type Operation,
  type Situation,
  type Verdict,
} from "./definition.ts";
import { bestTool, isAtHand, toolFactor } from "./tools.ts";
import { stateInWords, toolsInWords } from "./words.ts";

/** An actor with this trait can be its own target, at a penalty. */
export const SELF_OPERATION = "self_operation";

/** Beyond this modifier an operation gets no slower, only likelier to fail. */
const FAILURE_THRESHOLD = 2.5;
const PERCENT_PER_EXCESS_SECOND = 10;
const HIGHEST_FAILURE_CHANCE = 99;
const SELF_TIME_FACTOR = 1.5;
const SELF_FAILURE_PENALTY = 1.5;
const HUNDREDTHS = 100;
const THOUSANDTHS = 1000;

function has(entity: Entity, state: string): boolean {
  return traitsOf(entity)?.has(state) === true;
}

export function situationOf(operation: Operation, { actor, target = actor, tool }: Circumstances): Situation {
  return { operation, actor, target, tool: tool ?? bestTool(operation, actor) };
}

function isOnSelf(operation: Operation, { actor, target }: Circumstances): boolean {
  return target === actor && !operation.allow_self;
}

function replacementFor(operation: Operation, actor: Mob): Operation | undefined {
  const chain = new Set([operation]);
  for (const { replaced_by } of chain) {
    if (replaced_by === undefined) break;
    const next = typeof replaced_by === "function" ? replaced_by() : replaced_by;
    checkOperation(`${operation.name}: "replaced_by"`, next);
    if (chain.has(next)) throw new Error(`"${operation.name}" is replaced by operations that replace each other.`);
    chain.add(next);
  }
  return [...chain].slice(1).findLast((next) => !next.unlocked || next.unlocked(actor));
}

function reasonOf(verdict: Verdict | undefined, otherwise: string): string | null {
  if (typeof verdict === "string") return verdict || otherwise;
  return verdict ? null : otherwise;
}

function toolObstacle(situation: Situation): string | null {
  const { operation, actor, tool } = situation;
  if (toolFactor(operation, tool) === undefined) return `It needs ${toolsInWords(operation)}.`;
  if (!isAtHand(actor, tool)) return "The tool is not at hand.";
  return operation.tool_check ? reasonOf(operation.tool_check(situation), "That tool will not do.") : null;
}

function stateObstacle(situation: Situation): string | null {
  const { operation, target } = situation;
  const { requires_all = [], requires_any = [], blocked_by = [] } = operation;
  const words = (state: string): string => stateInWords(operation, state);
  const missing = requires_all.find((state) => !has(target, state));
  if (missing) return `This must be true: ${words(missing)}.`;
  if (requires_any.length > 0 && !requires_any.some((state) => has(target, state))) {
    return `This must be true: ${requires_any.map(words).join(", or ")}.`;
  }
  const blocking = blocked_by.find((state) => has(target, state));
  if (blocking) return `This must not be true: ${words(blocking)}.`;
  return operation.state_check ? reasonOf(operation.state_check(situation), "The target is in no state for it.") : null;
}

/** The first check that fails, as a sentence, or null. */
export function obstacleTo(situation: Situation, circumstances: Circumstances): string | null {
  const { operation, actor, target } = situation;
  if (!actor.valid) return "The actor has gone.";
  if (!target.valid) return "The target has gone.";
  if (operation.unlocked && !operation.unlocked(actor)) return "It is not unlocked.";
  const replacement = operation.replaced_by && replacementFor(operation, actor);
  if (replacement) return `It is replaced by "${replacement.name}".`;
  if (isOnSelf(operation, circumstances) && !has(actor, SELF_OPERATION)) return "It cannot be done to oneself.";
  if (operation.range !== undefined && check.isMob(target) && quest._distance(actor, target) > operation.range) {
    return "The target is too far away.";
  }
  const obstacle = toolObstacle(situation) ?? stateObstacle(situation);
  return obstacle ?? (operation.check ? reasonOf(operation.check(situation), "It cannot be done now.") : null);
}

function rounded(value: number, parts: number): number {
  return Math.round(value * parts) / parts;
}

/** The tool must be usable. */
export function estimateOf(situation: Situation, circumstances: Circumstances): Estimate {
  const { operation, tool } = situation;
  const { location = 1, modifiers = [] } = circumstances;
  const own = operation.modifier ? operation.modifier(situation) : 1;
  check.positive(`${operation.name}: the result of "modifier"`, own);
  const isSelf = isOnSelf(operation, circumstances);
  const place = typeof location === "string" ? LOCATIONS[location] : location;
  const factors = [toolFactor(operation, tool)!, place, ...modifiers, own, isSelf ? SELF_TIME_FACTOR : 1];
  const modifier = rounded(
    factors.reduce((product, factor) => product * factor),
    HUNDREDTHS,
  );
  const excess = modifier + (isSelf ? SELF_FAILURE_PENALTY : 0) - FAILURE_THRESHOLD;
  const chance = Math.min(HIGHEST_FAILURE_CHANCE, Math.max(0, PERCENT_PER_EXCESS_SECOND * operation.time * excess));
  return {
    modifier,
    seconds: rounded(operation.time * Math.min(modifier, FAILURE_THRESHOLD), THOUSANDTHS),
    failure_chance: operation.cannot_fail ? 0 : rounded(chance, HUNDREDTHS),
  };
}
