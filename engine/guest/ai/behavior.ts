import * as check from "../shared/checks.ts";
import type { AnyBoard, Behavior } from "./types.ts";

const SPEC: Record<keyof Behavior, check.Check> = {
  name: check.text,
  cooldown: check.amount,
  allow_planning: check.flag,
  target: check.func,
  distance: check.amount,
  move_and_perform: check.flag,
  step: check.positive,
  setup: check.func,
  perform: check.func,
  finish: check.func,
};

const defined = new WeakSet<object>();

export function checkBehavior(caller: string, behavior: unknown): void {
  if (!defined.has(behavior as object))
    check.refuse(`${caller}: "behavior"`, "what define_behavior returned", behavior);
}

/** Define each behaviour once, at a script's top level: its cooldown and its place in a plan go by this object. */
export function define_behavior<Board extends object = AnyBoard, Args extends unknown[] = []>(
  spec: Behavior<Board, Args>,
): Behavior<Board, Args> {
  check.checkOptions("define_behavior", spec, SPEC);
  check.text('define_behavior: "name"', spec.name);
  if (!spec.perform && !spec.target) throw new Error(`define_behavior: "${spec.name}" needs "perform" or "target".`);
  const behavior = Object.freeze({ ...spec });
  defined.add(behavior);
  return behavior;
}
