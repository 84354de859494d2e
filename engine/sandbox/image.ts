import { Instance, type Snapshot } from "./instance.ts";
import { MEMORY, RUNTIME, TAG } from "./layout.ts";
import { type Helpers, Machine, type Roots, TRACKER_SLOTS } from "./machine.ts";
import type { GuestRef } from "./values.ts";

/** A heap that is set up once and copied into every sandbox. References into it are valid in all of them. */
export interface Image<T = unknown> {
  readonly snapshot: Snapshot;
  readonly roots: Roots;
  readonly installed: T;
}

export const UNLIMITED_FUEL: number = 2 ** 31 - 1;
/** About 1,100 calls deep, which takes under half of Node's own stack. */
const STACK_SIZE = 192 * 1024;
const HELPERS_FILE = "<host>";

const HELPER_SOURCES: Readonly<Record<keyof Helpers, string>> = {
  list: "((...items) => items)",
  record: `((...entries) => {
    const record = {};
    for (let at = 0; at < entries.length; at += 2) {
      if (entries[at] !== "__proto__") record[entries[at]] = entries[at + 1];
      else Object.defineProperty(record, entries[at], { value: entries[at + 1], enumerable: true, writable: true });
    }
    return record;
  })`,
  fail: "((message) => { throw new Error(message); })",
  where: "(() => new Error().stack)",
};

const FUNCTION_SAMPLES = [
  "(() => {})",
  "(async () => {})",
  "(function* () {})",
  "(async function* () {})",
  "(() => {}).bind()",
  "Math.abs",
  "Promise.withResolvers().resolve",
  "Promise.withResolvers().reject",
];

/** The result of set-up code, whose failure is a fault of the package. */
export function expectValue(machine: Machine, slot: number): GuestRef {
  if (machine.tagAt(slot) !== TAG.exception) return machine.refAt(slot);
  const error = machine.takeException();
  const describe = machine.refAt(machine.evaluate("((error) => error + '\\n' + error.stack)", HELPERS_FILE));
  throw new Error(`The sandbox could not be set up: ${machine.read(machine.call(describe, [error]))}`);
}

export function buildImage<T>(install: (machine: Machine) => T): Image<T> {
  const instance = new Instance(MEMORY.initialPages);
  const { quickjs } = instance;
  instance.outside = { hostCall: (): number => 0, shouldStop: (): boolean => false, clock: 0 };
  quickjs.setFuel(UNLIMITED_FUEL);
  quickjs.initialize();
  const runtime = quickjs.newRuntime();
  quickjs.setMaxStackSize(runtime, STACK_SIZE);
  quickjs.enableInterrupts(runtime);
  instance.words[(runtime + RUNTIME.rejectionTracker) >> 2] = instance.trackerSlot;
  instance.words[(runtime + RUNTIME.rejectionTrackerData) >> 2] = TRACKER_SLOTS;
  const context = quickjs.newContext(runtime, 0);
  const roots: Roots = { runtime, context, functionClasses: new Set(), helpers: {} as Helpers };
  const machine = new Machine(instance, roots);
  const evaluate = (code: string): GuestRef => expectValue(machine, machine.evaluate(code, HELPERS_FILE));
  const helpers = Object.entries(HELPER_SOURCES).map(([name, code]) => [name, evaluate(code)]);
  roots.helpers = Object.fromEntries(helpers);
  for (const sample of [...FUNCTION_SAMPLES.map(evaluate), machine.newFunction("sample", 1)]) {
    roots.functionClasses.add(machine.classOf(sample.pointer));
  }
  const installed = install(machine);
  quickjs.collectGarbage(runtime);
  return { snapshot: instance.snapshot(), roots, installed };
}
