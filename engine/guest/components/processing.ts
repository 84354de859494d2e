import * as check from "../shared/checks.ts";
import { Job, SECOND, toPeriod } from "../shared/job.ts";
import { isComponent, stateOf } from "./component.ts";

export interface Processor {
  /** Multiply every rate by `seconds_per_tick`. False stops the processing. */
  process(seconds_per_tick: number): unknown;
}

const PERCENT = 100;
const running = new WeakMap<object, { readonly job: Job; readonly period: number }>();

function begin(subject: Processor, period: number): void {
  const job: Job = new Job("process", {
    due(): void {
      if (subject.process(period / SECOND) === false) job.end();
    },
    details: () => ({ name: subject.constructor?.name }),
  });
  job.schedule(period, period);
  running.set(subject, { job, period });
}

/** Calls `subject.process` every `seconds`. Starting again at the same pace changes nothing. */
export function start_processing(subject: Processor, seconds?: number): void {
  check.func('start_processing: "subject.process"', subject?.process);
  const pace = seconds ?? (subject.constructor as { process_every?: number } | undefined)?.process_every ?? 1;
  check.positive('start_processing: "seconds"', pace);
  const period = toPeriod(pace);
  if (is_processing(subject) && running.get(subject)!.period === period) return;
  stop_processing(subject);
  if (!isComponent(subject)) begin(subject, period);
  else if (stateOf(subject).stage === "attached") stateOf(subject).job!.run(() => begin(subject, period));
}

export function stop_processing(subject: object): void {
  running.get(subject)?.job.end();
  running.delete(subject);
}

export function is_processing(subject: object): boolean {
  return running.get(subject)?.job.isCurrent === true;
}

/** Rolls for something that has a chance of `percent` each second, whatever the pace of the ticks. */
export function chance_per_second(percent: number, seconds_per_tick: number): boolean {
  check.amount('chance_per_second: "percent"', percent);
  check.amount('chance_per_second: "seconds_per_tick"', seconds_per_tick);
  return Math.random() < 1 - Math.max(0, 1 - percent / PERCENT) ** seconds_per_tick;
}
