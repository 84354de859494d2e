import { aroundObstacles, type Gait, toward } from "../movement/gaits.ts";
import { Loop } from "../movement/loop.ts";
import { checkGoal, type Goal, type Point, pointOf } from "../movement/places.ts";
import { isEntity } from "../shared/checks.ts";
import { BLOCKED, REACHED, THERE } from "../shared/protocol.ts";
import type { AiOptions } from "./types.ts";

/** This many blocked steps in a row mean that there is no way. */
const MOST_BLOCKED_STEPS = 20;

function isSame(a: Goal, b: Goal): boolean {
  if (a === b || isEntity(a) || isEntity(b)) return a === b;
  return a.x === b.x && a.y === b.y && (a as Point).z === b.z;
}

/** A controller's movement: a move loop like any other, which loops of a higher priority outrank. */
export class Legs {
  private loop: Loop | undefined = undefined;
  private goal: Goal | undefined = undefined;
  private walker: object | undefined = undefined;
  private blockedSteps: number = 0;

  constructor(
    private readonly pawn: NPC,
    private readonly options: AiOptions,
    /** Called on arriving and on getting stuck, so that the controller need not keep looking. */
    private readonly wake: () => void,
  ) {}

  get isStuck(): boolean {
    return this.blockedSteps >= MOST_BLOCKED_STEPS;
  }

  /** Whether its last step caught up with a goal that has since moved on by less than a step. */
  hasCaughtUp(walker: object, shortfall: number, step: number | undefined): boolean {
    return walker === this.walker && this.loop!.has_arrived && shortfall <= (step ?? this.options.step ?? 1);
  }

  /** `walker` is the behaviour that wants it. */
  walk(walker: object, goal: Goal, within: number, step: number | undefined): void {
    const isWalking = walker === this.walker && this.loop!.status !== "ended" && this.loop!.status !== "refused";
    if (isWalking && isSame(goal, this.goal!)) return;
    checkGoal("A behaviour's target", goal);
    // A target that shifts on every tick must not keep putting the next step off.
    const aim = isEntity(goal) ? goal : pointOf(goal);
    if (isWalking && !isEntity(goal) && !isEntity(this.goal)) {
      Object.assign(this.goal!, aim);
      Loop.reconsider(this.loop!);
      return;
    }
    this.halt();
    const { pawn, options } = this;
    const gait =
      options.movement === "approach" ? toward("approach", pawn, aim, within) : aroundObstacles(pawn, aim, within);
    const settings = { channel: "ai", delay: options.movement_delay, step: step ?? options.step };
    this.loop = Loop.start(new Loop(pawn, this.counting(gait), settings, undefined));
    this.goal = aim;
    this.walker = walker;
  }

  /** With `walker`: only if that is who is walking. */
  halt(walker?: object): void {
    if (!this.loop || (walker && walker !== this.walker)) return;
    this.loop.stop();
    this.loop = this.goal = this.walker = undefined;
    this.blockedSteps = 0;
  }

  private counting(gait: Gait): Gait {
    const take = (length: number, isForced: boolean): number => {
      const result = gait.take(length, isForced);
      this.blockedSteps = result === BLOCKED ? this.blockedSteps + 1 : 0;
      if (result === REACHED || result === THERE || this.isStuck) this.wake();
      return result;
    };
    return { ...gait, take };
  }
}
