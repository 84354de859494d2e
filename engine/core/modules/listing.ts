import type { Data } from "../../base/fields/index.ts";
import { DESCRIBE } from "../../guest/shared/protocol.ts";
import type { Zone } from "../world/zone.ts";
import type { Job } from "./job.ts";

/** Something that a `questhost/*` module is running, for the tools that show a zone. */
export interface JobListing {
  /** "callback timer", "component", "element", "staged event", "move loop", "AI controller", "operation" and so on. */
  readonly kind: string;
  readonly owner: string;
  readonly ownerId: number;
  /** The entity that it acts on: a loop's mover, a timer's target. Otherwise its owner. */
  readonly subjectId: number;
  /** Where the script started it. */
  readonly file: string;
  readonly line: number;
  /** Milliseconds. */
  readonly dueIn: number | undefined;
  readonly period: number | undefined;
  readonly details: Readonly<Record<string, Data>>;
}

interface Description {
  readonly stack?: string;
  readonly details?: Record<string, Data>;
}

/** A module describes a job from its own state, and calls none of the script's code for it. */
function describe(job: Job): Description {
  const { runner } = job.owner.zone;
  const { sandbox } = runner.guest;
  const { frame } = runner;
  runner.frame = job.frame;
  const outcome = sandbox.call(job.fn, [DESCRIBE], runner.limits.fuel, "text");
  runner.frame = frame;
  if (outcome.error) sandbox.release(outcome.error);
  return outcome.failed || !outcome.text.startsWith("{") ? {} : JSON.parse(outcome.text);
}

function listJob(job: Job): JobListing {
  const { kind, owner, frame, dueIn, period, watched } = job;
  const { stack, details = {} } = describe(job);
  const { file, line } = owner.zone.runner.failures.locate(frame, stack);
  const subjectId = (watched[0] ?? owner).id;
  return {
    kind,
    owner: owner.name,
    ownerId: owner.id,
    subjectId,
    file,
    line,
    dueIn,
    period: period || undefined,
    details,
  };
}

/** Oldest first. Call it between lines. `wanted` spares the cost of describing the rest. */
export function listJobs(zone: Zone, wanted: (job: Job) => boolean = (): boolean => true): JobListing[] {
  return [...zone.jobs.byId.values()].filter((job) => !job.fn.lost && wanted(job)).map(listJob);
}
