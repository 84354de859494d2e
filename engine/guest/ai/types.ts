import type { Goal } from "../movement/places.ts";

// biome-ignore lint/suspicious/noExplicitAny: a blackboard that was given no type holds anything
export type AnyBoard = any;

/** A subtree returns this to skip those after it. */
export const FINISH_PLANNING = "finish_planning";

/**
 * What `perform` returns. Nothing goes on after the cooldown, and "instant" goes on without one.
 * "succeeded" and "failed" end the behaviour, and its cooldown outlasts it.
 */
export type Progress = "succeeded" | "failed" | "instant" | undefined;

/** Something that an NPC does. One object serves all NPCs: what differs is in the blackboard and the arguments. */
export interface Behavior<Board extends object = AnyBoard, Args extends unknown[] = []> {
  readonly name: string;
  /** Seconds between two calls of `perform`; 0.8 unless set. */
  readonly cooldown?: number;
  /** Planning goes on while it runs, and ends it unless it is queued again. */
  readonly allow_planning?: boolean;
  /** Where the NPC must be to perform it. It is asked at least twice a second, and null fails the behaviour. */
  target?(ai: Controller<Board>, ...args: Args): Goal | null | undefined;
  /** How close to the target; 1 unless set. */
  readonly distance?: number;
  /** It also performs on the way. */
  readonly move_and_perform?: boolean;
  /** The length of its steps, in place of the controller's. */
  readonly step?: number;
  /** Runs when it is queued. False declines. */
  setup?(ai: Controller<Board>, ...args: Args): unknown;
  /** It may be async, and is not called again until it is done. Without it, arriving succeeds. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function without a `return` must fit
  perform?(ai: Controller<Board>, ...args: Args): Progress | void | Promise<unknown>;
  finish?(ai: Controller<Board>, succeeded: boolean, ...args: Args): unknown;
}

/** Decides what to do, by queueing behaviours. */
export type Subtree<Board extends object = AnyBoard> = (ai: Controller<Board>) => unknown;

export interface AiOptions<Board extends object = AnyBoard> {
  /** What it knows at first. Each controller gets a deep copy. */
  readonly blackboard?: Board;
  /** Asked in order, every 0.5 seconds. */
  readonly subtrees?: readonly Subtree<NoInfer<Board>>[];
  /** Runs every `idle_every` seconds while no behaviour does. */
  idle?(ai: Controller<NoInfer<Board>>): unknown;
  /** 1 unless set. */
  readonly idle_every?: number;
  /** "path" goes around obstacles, and "approach" slides along them; "path" unless set. */
  readonly movement?: "path" | "approach";
  /** Seconds between steps; 0.1 unless set. */
  readonly movement_delay?: number;
  /** The length of a step; 1 unless set. */
  readonly step?: number;
  /** It gives up on an entity that is farther away than this; 14 unless set. */
  readonly max_target_distance?: number;
  /** It sleeps while no player is this close; `max_target_distance` unless set. */
  readonly wake_distance?: number;
  /** False keeps it awake, even in an empty zone. */
  readonly can_sleep?: boolean;
}

export type AiStatus = "on" | "asleep" | "off" | "stopped";

export interface Controller<Board extends object = AnyBoard> {
  readonly pawn: NPC;
  /** Plain data to read and write. Entities that have left are gone from it. */
  readonly blackboard: Board;
  readonly status: AiStatus;
  /** The names of the behaviours that are running. */
  readonly behaviors: string[];
  subtrees: readonly Subtree<Board>[];
  /** Returns whether the behaviour is now running. One that already was keeps its old arguments. */
  queue<Args extends unknown[]>(behavior: Behavior<Board, Args>, ...args: Args): boolean;
  /** Writes to the blackboard, and sends the pawn's signal `blackboard:<key>` with the value. */
  set<Key extends keyof Board & string>(key: Key, value: Board[Key]): void;
  /** Ends all behaviours as failed. */
  cancel(): void;
  /** It neither plans, acts nor moves for `seconds`. */
  pause(seconds: number): void;
  turn_off(): void;
  turn_on(): void;
  /** Ends the controller for good. */
  stop(): void;
}
