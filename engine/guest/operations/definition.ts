import * as check from "../shared/checks.ts";

/** An item id, the name of a kind of tool such as "scalpel" or "hand", or both with a speed of its own. */
export type Tool =
  number | string | { readonly item?: number | string; readonly kind?: string; readonly speed?: number };

/** How much slower than an operating table each place is. */
export const LOCATIONS = Object.freeze({
  operating_table: 1,
  stasis_bed: 1.15,
  table: 1.25,
  bed: 1.5,
  floor: 2,
} as const);

/** Who does it, to what, with what and where. */
export interface Circumstances {
  readonly actor: Mob;
  /** Whose traits are the states. Without one, the actor's own are. */
  readonly target?: Entity;
  /** Without one: the best listed item that the actor carries, or else "hand". */
  readonly tool?: Tool;
  /** A factor on the time, or a name from `LOCATIONS`. */
  readonly location?: number | keyof typeof LOCATIONS;
  /** Further factors on the time. */
  readonly modifiers?: readonly number[];
}

export interface Estimate {
  /** Tool, location and all other factors together. */
  readonly modifier: number;
  readonly seconds: number;
  /** In percent. */
  readonly failure_chance: number;
}

/** What the checks get. */
export interface Situation {
  readonly operation: Operation;
  readonly actor: Mob;
  readonly target: Entity;
  readonly tool: Tool;
}

/** What the hooks of a running operation get. */
export interface Attempt extends Situation, Estimate {
  /** 1, 2, … as it loops. */
  readonly round: number;
}

/** True allows. False refuses, and so does text, which is the reason. */
export type Verdict = boolean | string;

export interface OperationSpec {
  /** An action, in lower case: "pick the lock". */
  readonly name: string;
  readonly description?: string;
  /** Seconds, with a standard tool. */
  readonly time: number;
  /** Item ids, kinds of tool, "hand" and "any", each with its factor on the time. Only "hand" unless set. */
  readonly tools?: Readonly<Record<string | number, number>>;
  /** States that the target must have, all of them. */
  readonly requires_all?: readonly string[];
  /** States of which it must have at least one. */
  readonly requires_any?: readonly string[];
  /** States of which it must have none. */
  readonly blocked_by?: readonly string[];
  /** The farthest that the target may be. */
  readonly range?: number;
  /** The actor may be the target, at no penalty. */
  readonly allow_self?: boolean;
  /** Moving does not interrupt it. */
  readonly allow_movement?: boolean;
  /** It repeats for as long as its checks pass. */
  readonly loop?: boolean;
  /** It never fails. */
  readonly cannot_fail?: boolean;
  /** Hides this one from an actor who has unlocked that one, or any that replaces that one. */
  readonly replaced_by?: Operation | (() => Operation);
  /** Words for the states, and further lines, for the list of requirements. */
  readonly words?: Readonly<Record<string, string>>;
  readonly also_required?: readonly string[];
  readonly optional?: readonly string[];
  unlocked?(actor: Mob): boolean;
  tool_check?(situation: Situation): Verdict;
  state_check?(situation: Situation): Verdict;
  check?(situation: Situation): Verdict;
  /** One more factor on the time. */
  modifier?(situation: Situation): number;
  /** Runs once before it begins, and may wait for the player. False cancels. */
  prepare?(situation: Situation): unknown;
  on_start?(attempt: Attempt): unknown;
  on_success?(attempt: Attempt): unknown;
  on_failure?(attempt: Attempt): unknown;
  on_interrupt?(attempt: Attempt, reason: string): unknown;
  /** After each round of a looping operation: whether to go on. */
  can_loop?(attempt: Attempt): boolean;
}

export type Operation = Readonly<OperationSpec>;

const states = check.listOf(check.text);
const SPEC: Record<keyof OperationSpec, check.Check> = {
  name: check.text,
  description: check.text,
  time: check.amount,
  tools(what: string, tools: unknown): void {
    check.record(what, tools);
    for (const [tool, factor] of Object.entries(tools as object)) check.positive(`${what}: ${tool}`, factor);
  },
  requires_all: states,
  requires_any: states,
  blocked_by: states,
  range: check.amount,
  allow_self: check.flag,
  allow_movement: check.flag,
  loop: check.flag,
  cannot_fail: check.flag,
  replaced_by: check.orType("function", checkOperation),
  words: check.record,
  also_required: states,
  optional: states,
  unlocked: check.func,
  tool_check: check.func,
  state_check: check.func,
  check: check.func,
  modifier: check.func,
  prepare: check.func,
  on_start: check.func,
  on_success: check.func,
  on_failure: check.func,
  on_interrupt: check.func,
  can_loop: check.func,
};

const TOOL: Readonly<Record<string, check.Check>> = {
  item: check.orType("string", check.count),
  kind: check.text,
  speed: check.positive,
};
const CIRCUMSTANCES: Record<keyof Circumstances, check.Check> = {
  actor: check.anything,
  target: check.checkEntity,
  tool(what: string, tool: unknown): void {
    if (typeof tool === "object") check.checkOptions(what, tool, TOOL);
    else check.orType("string", check.count)(what, tool);
  },
  location: (what, place) =>
    (typeof place === "string" ? check.oneOf(Object.keys(LOCATIONS)) : check.positive)(what, place),
  modifiers: check.listOf(check.positive),
};

const defined = new WeakSet<object>();

export function checkOperation(what: string, value: unknown): void {
  if (!defined.has(value as object)) check.refuse(what, "what define_operation returned", value);
}

export function checkCall(caller: string, operation: Operation, circumstances: Circumstances): void {
  checkOperation(`${caller}: "operation"`, operation);
  check.checkOptions(caller, circumstances, CIRCUMSTANCES);
  check.checkMob(`${caller}: "actor"`, circumstances.actor);
}

export function define_operation(spec: OperationSpec): Operation {
  check.checkOptions("define_operation", spec, SPEC);
  check.text('define_operation: "name"', spec.name);
  check.amount('define_operation: "time"', spec.time);
  const operation = Object.freeze({ ...spec });
  defined.add(operation);
  return operation;
}
