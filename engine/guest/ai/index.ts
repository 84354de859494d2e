// `questhost/ai`: NPCs that plan what to do, and do it.

import { atRandom, type Gait } from "../movement/gaits.ts";
import { loopsOf } from "../movement/loop.ts";
import { COMPASS_POINTS, pointOf } from "../movement/places.ts";
import * as check from "../shared/checks.ts";
import { Brain, controllers } from "./controller.ts";
import type { AiOptions, AnyBoard, Controller } from "./types.ts";

export { define_behavior } from "./behavior.ts";
export { AI_STATUS } from "./controller.ts";
export {
  type AiOptions,
  type AiStatus,
  type Behavior,
  type Controller,
  FINISH_PLANNING,
  type Progress,
  type Subtree,
} from "./types.ts";

const OPTIONS: Record<keyof AiOptions, check.Check> = {
  blackboard: check.record,
  subtrees: check.listOf(check.func),
  idle: check.func,
  idle_every: check.amount,
  movement: check.oneOf(["path", "approach"]),
  movement_delay: check.amount,
  step: check.positive,
  max_target_distance: check.limit,
  wake_distance: check.limit,
  can_sleep: check.flag,
};

/** Gives an NPC a controller, in place of any that it has. The controller's hooks run for that NPC. */
export function start_ai<Board extends object = AnyBoard>(npc: NPC, options: AiOptions<Board>): Controller<Board> {
  if (!check.isEntity(npc) || !("GetNPCTypeID" in npc)) check.refuse('start_ai: "npc"', "an NPC", npc);
  check.checkPresent('start_ai: "npc"', npc);
  check.checkOptions("start_ai", options, OPTIONS);
  controllers.get(npc)?.stop();
  return new Brain(npc, { ...options } as AiOptions) as unknown as Controller<Board>;
}

export function get_ai<Board extends object = AnyBoard>(npc: NPC): Controller<Board> | null {
  check.checkEntity('get_ai: "npc"', npc);
  return (controllers.get(npc) as Controller<Board> | undefined) ?? null;
}

export interface WanderOptions {
  /** It stays this close to where it first idled. */
  readonly radius?: number;
  /** The chance, from 0 to 1, of a step each time; 1 unless set. */
  readonly chance?: number;
  readonly step?: number;
}

/** An idle behaviour: a step in a random direction, unless a move loop has the NPC. */
export function wander(options: WanderOptions = {}): (ai: { readonly pawn: NPC }) => void {
  check.checkOptions("wander", options, { radius: check.limit, chance: check.amount, step: check.positive });
  const { radius = Infinity, chance = 1, step = 1 } = options;
  const gaits = new WeakMap<NPC, Gait>();
  return ({ pawn }): void => {
    if (!gaits.has(pawn)) gaits.set(pawn, atRandom(pawn, COMPASS_POINTS, pointOf(pawn), radius));
    if (loopsOf(pawn).length === 0 && Math.random() < chance) gaits.get(pawn)!.take(step, false);
  };
}
