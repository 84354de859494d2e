// A function that may yield is a generator. It yields the list of its values, and is sent the list of `resume`'s.

import { invoke } from "./metatables.ts";
import { all, error, first, LuaError, type Value, values } from "./values.ts";

type Steps = Generator<Value[] | undefined, Value, Value[]>;

class Thread {
  readonly [Symbol.toStringTag]: string = "thread";
  status: "suspended" | "running" | "normal" | "dead" = "suspended";
  steps: Steps | undefined = undefined;

  constructor(readonly body: Value) {}
}

let running: Thread | undefined;

/** The steps of a call's result, whether or not the function turned out to be one that yields. */
export function* steps(result: Value): Steps {
  return result?.[Symbol.toStringTag] === "Generator" ? yield* result : result;
}

/** Runs a function that may yield, where there is no coroutine to yield from. */
export function withoutYield(result: Value): Value {
  const step = steps(result).next();
  return step.done ? step.value : error("attempt to yield from outside a coroutine");
}

function failure(thrown: unknown): Value[] {
  return values(false, thrown instanceof LuaError ? thrown.value : String((thrown as Error).message));
}

export function* pcallSteps(callee: Value, ...args: Value[]): Steps {
  try {
    return values(true, ...all(yield* steps(invoke(callee, ...args))));
  } catch (thrown) {
    return failure(thrown);
  }
}

export function pcall(callee: Value, ...args: Value[]): Value[] {
  return withoutYield(pcallSteps(callee, ...args));
}

export function xpcall(callee: Value, onError: Value, ...args: Value[]): Value[] {
  const results = pcall(callee, ...args);
  return results[0] ? results : values(false, first(onError(results[1])));
}

function resume(thread: Thread, ...args: Value[]): Value[] {
  if (thread.status !== "suspended") return values(false, `cannot resume ${thread.status} coroutine`);
  const outer = running;
  if (outer) outer.status = "normal";
  [running, thread.status] = [thread, "running"];
  let status: Thread["status"] = "dead";
  try {
    thread.steps ??= steps(thread.body(...args));
    const step = thread.steps.next(values(...args));
    if (!step.done) status = "suspended";
    return values(true, ...(step.done ? all(step.value) : (step.value ?? [])));
  } catch (thrown) {
    return failure(thrown);
  } finally {
    [running, thread.status] = [outer, status];
    if (outer) outer.status = "running";
  }
}

function wrap(body: Value): (...args: Value[]) => Value[] {
  const thread = new Thread(body);
  return (...args) => {
    const [succeeded, ...results] = resume(thread, ...args);
    return succeeded ? values(...results) : error(results[0]);
  };
}

export const coroutine = {
  create: (body: Value): Thread => new Thread(body),
  resume,
  wrap,
  running: (): Thread | undefined => running,
  status: (thread: Thread): string => thread.status,
  *yield(...results: Value[]): Steps {
    return yield results;
  },
} as const;
