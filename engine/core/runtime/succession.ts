import { Job } from "../modules/job.ts";
import { Delay, Loop } from "../world/delays.ts";
import { Registration } from "../world/encounters.ts";
import { Listener } from "../world/listeners.ts";
import type { Callback } from "./activity.ts";

/** The kinds of callback that run once, and may be one link of a chain. */
const ONE_OFF = /^(?:wait|timeout|callback timer|operation|question)$/;
/** It cannot go on from the middle, and from its start it would repeat itself. */
const STAGED = "staged event";

function isOneOff(callback: Callback): boolean {
  return ONE_OFF.test(callback.kind) && !(callback instanceof Job && callback.period > 0);
}

function detailsOf(callback: Callback): unknown[] {
  if (callback instanceof Loop) return [callback.period, callback.amount];
  if (callback instanceof Registration) return [callback.event.name, callback.key];
  return callback instanceof Listener ? [callback.sender.id, callback.signal] : [];
}

/** What the same line of the same script gives again. */
function identityOf(callback: Callback, due: number | undefined): string {
  const { owner, frame, kind } = callback;
  // A later link of a chain must not be taken for the first, or all between them would happen twice.
  const delay = isOneOff(callback) && due !== undefined ? due - frame.startedAt : undefined;
  return JSON.stringify([owner.id, frame.script.file, frame.event?.name, kind, delay, ...detailsOf(callback)]);
}

/** Pairs the callbacks that an upgrade ends with those that the scripts' set-up starts again. */
export class Succession {
  private readonly waiting: Map<string, Callback[]> = new Map();
  private readonly dues: Map<Callback, number> = new Map();
  /** From the new to the old. */
  private readonly pairs: Map<Callback, Callback> = new Map();

  /** Call it before they end. */
  constructor(outgoing: readonly Callback[]) {
    for (const callback of outgoing) {
      const due = dueOf(callback);
      const identity = identityOf(callback, due);
      const alike = this.waiting.get(identity) ?? [];
      this.waiting.set(identity, alike);
      alike.push(callback);
      if (due !== undefined) this.dues.set(callback, due);
    }
  }

  /** Those that nothing has taken the place of. */
  get unpaired(): Callback[] {
    return [...this.waiting.values()].flat();
  }

  /** The callback whose place this one takes. Without one, its forerunner had already run or been cancelled. */
  pair(callback: Callback): Callback | undefined {
    const due = dueOf(callback);
    if (callback.kind === STAGED || (due === undefined && isOneOff(callback))) return undefined;
    const before = this.pairs.get(callback) ?? this.waiting.get(identityOf(callback, due))?.shift();
    if (before) this.pairs.set(callback, before);
    return before;
  }

  /** Makes each new callback due when the old one was. */
  carryOverTimes(): void {
    for (const [callback, before] of this.pairs) {
      callback.frame.startedAt = before.frame.startedAt;
      const due = this.dues.get(before);
      if (due === undefined || !(callback instanceof Delay) || !callback.task.isScheduled) continue;
      const { scheduler } = callback.zone.world;
      callback.task.age = (before as Delay).task.age;
      scheduler.repeat(callback.task, due - scheduler.now);
    }
  }
}

function dueOf(callback: Callback): number | undefined {
  return callback instanceof Delay && callback.task.isScheduled ? callback.task.due : undefined;
}
