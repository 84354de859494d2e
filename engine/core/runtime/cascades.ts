// Finds who keeps a long cascade going, so that only their part of it is cut.

import type { Cascade } from "../../base/scheduler.ts";
import type { Limits } from "../../protocol/config/limits.ts";
import { isWithinShare, Shares, type Standing } from "../../protocol/shares.ts";
import type { Frame } from "./frame.ts";

/** Most cascades are shorter than this and have no costly run, and nothing is kept about them. */
const SHORT_CASCADE = 8;
/** Even under a tiny limit, all but this part of the events are counted. */
const UNCOUNTED_SHARE = 0.25;
/** A run that takes this share of a budget answers for its own work. A cheaper one is its cause's. */
const COSTLY_SHARE = 1 / 16;
/** Whoever caused this much of what the worst did is part of the same loop. */
const ACCOMPLICE_SHARE = 0.5;
const REMEMBERED_FRAMES = 64;
const LONGEST_CYCLE_SHOWN = 8;

class Tally {
  readonly events: Shares = new Shares();
  readonly fuel: Shares = new Shares();
  /** A ring, by the number of the event. */
  readonly recent: Frame[] = [];
  counted: number = 0;
}

function tallyOf(cascade: Cascade): Tally {
  cascade.tally ??= new Tally();
  return cascade.tally as Tally;
}

/** `cause` is the script that raised the event or sent the signal, or else the frame's own. */
export function countEvent(cascade: Cascade, frame: Frame, cause: string, limits: Limits): void {
  cascade.cause = cause;
  const { events } = cascade;
  if (!cascade.tally && events <= SHORT_CASCADE && events <= limits.cascade * UNCOUNTED_SHARE) return;
  const tally = tallyOf(cascade);
  tally.events.add(cause, 1);
  tally.recent[tally.counted++ % REMEMBERED_FRAMES] = frame;
}

/** Books the work since the last call, as an entry of `frame` ends. */
export function countWork(cascade: Cascade, frame: Frame, limits: Limits): void {
  const work = cascade.fuel - cascade.bookedFuel;
  cascade.bookedFuel = cascade.fuel;
  if (work > limits.fuel * COSTLY_SHARE) tallyOf(cascade).fuel.add(frame.script.file, work);
  else if (cascade.tally) tallyOf(cascade).fuel.add(cascade.cause, work);
}

function isOverdrawn(standing: Standing, limit: number): boolean {
  if (standing.total <= limit) return false;
  return standing.own >= standing.most * ACCOMPLICE_SHARE || !isWithinShare(standing, 1, limit);
}

/** Whether the cascade has passed a limit, and this script is among those that took it there. */
export function isToBlame(cascade: Cascade, file: string, limits: Limits): boolean {
  const { events, fuel } = tallyOf(cascade);
  return (
    isOverdrawn(events.standing(file, cascade.events), limits.cascade) ||
    isOverdrawn(fuel.standing(file, cascade.fuel), limits.fuel * limits.cascade_budgets)
  );
}

/** The handlers that have lately run more than once, in the order of their last turns. */
export function repeatedHandlers(cascade: Cascade): string[] {
  const { recent, counted } = tallyOf(cascade);
  const oldest = counted % REMEMBERED_FRAMES;
  const steps = [...recent.slice(oldest), ...recent.slice(0, oldest)].map(
    ({ label, script }) => `${label} of ${script.file}`,
  );
  const repeated = steps.filter((step, index) => steps.indexOf(step) < index && steps.lastIndexOf(step) === index);
  return repeated.slice(-LONGEST_CYCLE_SHOWN);
}
