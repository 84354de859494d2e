import { Alarm, Cascade, Scheduler, Task } from "../../../base/scheduler.ts";
import { QueuedSignal } from "../../../core/world/signals.ts";
import { Ticker } from "../../../core/world/spawning.ts";
import { NamedTimer } from "../../../core/world/timers.ts";
import { IdleWatch } from "../../../core/world/unloading.ts";
import { HOST } from "../../../protocol/shares.ts";
import { DATA, type StoredClass, stored } from "../declare.ts";

export const CLOCK: readonly StoredClass[] = [
  stored("Scheduler", Scheduler, {
    now: "now",
    cascade: "cascade",
    tasks: "tasks",
    keys: "keys",
    nextAge: "nextAge",
  }),
  stored("Cascade", Cascade, {
    isTimed: "isTimed",
    events: "events",
    fuel: "fuel",
    isCut: "isCut",
    sender: { transient: () => HOST },
    cause: { transient: () => HOST },
    bookedFuel: { transient: () => 0 },
    tally: { transient: () => undefined },
  }),
  stored("Task", Task, {
    due: "due",
    age: "age",
    cascade: "cascade",
    heapIndex: "heapIndex",
  }),
  stored("Alarm", Alarm, {
    target: "target",
    method: { as: "method", methodOf: "target" },
    args: "args",
  }),
  stored("NamedTimer", NamedTimer, {
    owner: "owner",
    name: "name",
    period: "period",
    heldFor: "heldFor",
    values: { as: "values", holds: DATA },
    holder: { as: "holder", older: () => HOST },
  }),
  stored("QueuedSignal", QueuedSignal, {
    zone: "zone",
    to: "to",
    value: "value",
    values: { as: "values", holds: DATA },
    sender: { as: "sender", older: () => HOST },
  }),
  stored("Ticker", Ticker, { npc: "npc" }),
  stored("IdleWatch", IdleWatch, { zone: "zone" }),
];
