// What the `questhost/*` modules need from the host. Their half of a job is engine/guest/shared/job.ts.

import { type Field, field } from "../base/fields/index.ts";
import { didYouMean } from "../base/input/suggest.ts";
import { entity, quest } from "../core/definitions/classes.ts";
import type { ApiFunction, Run } from "../core/definitions/function.ts";
import * as guestField from "../core/definitions/guest-fields.ts";
import type { Job } from "../core/modules/job.ts";
import { boxOf } from "../core/modules/terrain.ts";
import type { Frame } from "../core/runtime/frame.ts";
import type { Zone } from "../core/world/zone.ts";
import { ScriptError } from "../sandbox/values.ts";

const { boolean, data, integer, list, number, text } = field;
const { callback } = guestField;
const subject = entity.field("entity");
const NOT_DUE = -1;

export function internal<const P extends readonly Field[], R = void>(
  name: string,
  doc: string,
  params: P,
  returns: Field<R> | undefined,
  run: Run<Frame, P, NoInfer<R>>,
): ApiFunction {
  return quest.modelled(name, { doc, params, returns, run, isInternal: true });
}

type DefineOn<T> = <const P extends readonly Field[]>(
  name: string,
  doc: string,
  params: P,
  run: Run<T, P, void>,
) => ApiFunction;

/** For internal functions whose first argument is an id. With an id that `find` does not know, they do nothing. */
export function byId<T>(find: (zone: Zone, id: number) => T | undefined): DefineOn<T> {
  return (name, doc, params, run): ApiFunction => {
    const act = run as (subject: T, ...args: unknown[]) => void;
    return internal<readonly Field[]>(name, doc, [integer("id"), ...params], undefined, ({ zone }, id, ...args) => {
      const subject = find(zone, id as number);
      if (subject) act(subject, ...args);
    });
  };
}

/** A job that has ended is ignored. */
export const onJob: DefineOn<Job> = byId(({ jobs }, id) => jobs.byId.get(id));

const milliseconds = (label: string): Field<number> => integer(label, { min: 0 });

export const MODULES: readonly ApiFunction[] = [
  internal(
    "_job_start",
    "Starts a job and returns its id, or 0 if its owner has left.",
    [text("kind"), callback("fn", "(message: number, value: any) => unknown"), integer("flags"), subject.optional()],
    integer(),
    (frame, kind, fn, flags, owner) => frame.zone.jobs.start(frame, kind, fn, flags, owner),
  ),
  onJob(
    "_job_schedule",
    "Sets when it is due.",
    [milliseconds("delay"), milliseconds("period")],
    (job, delay, period) => job.schedule(delay, period),
  ),
  onJob("_job_unschedule", "Takes it off the clock.", [], (job) => job.unschedule()),
  onJob("_job_watch", "Makes it end with an entity.", [subject], (job, other) => job.owner.zone.jobs.watch(job, other)),
  onJob("_job_run", "Calls a function in its frame, with a new budget.", [callback("fn")], (job, fn) =>
    job.runHook(fn),
  ),
  onJob("_job_sleep", "Holds it until a player is this close to its owner.", [number("distance")], (job, within) =>
    job.sleep(within),
  ),
  onJob(
    "_job_obstruct",
    "Puts up an obstacle that lasts as long as it does.",
    [list("spans", number())],
    (job, spans) => {
      job.owner.zone.jobs.terrain.add(job, boxOf(spans));
    },
  ),
  onJob("_job_close_scope", "Ends what was started in its frame.", [], (job) => job.closeScope()),
  onJob("_job_end", "Ends it.", [], (job) => job.finish()),
  internal("_job_due_in", "Milliseconds until it is due, or -1.", [integer("id")], integer(), ({ zone }, id) => {
    return zone.jobs.byId.get(id)?.dueIn ?? NOT_DUE;
  }),
  internal(
    "_job_is_current",
    "False while a reload is loading the successor of its script.",
    [integer("id")],
    boolean(),
    ({ zone }, id) => {
      const script = zone.jobs.byId.get(id)?.frame.script;
      return script !== undefined && zone.loaded.get(script.file) === script;
    },
  ),
  internal("_owner", "Who timers belong to. In a spell's script it is not `$self`.", [], subject, ({ owner }) => owner),
  internal("_now", "Virtual milliseconds since the start.", [], number(), ({ zone }) => zone.world.now),
  internal("_departures", "How many entities have left the zone.", [], integer(), ({ zone }) => zone.jobs.departures),
  internal("_is_leaving", "Whether its clean-up is running.", [subject], boolean(), ({ zone }, one) =>
    zone.jobs.leaving.has(one),
  ),
  internal("_require_present", "Throws if it has left.", [subject], undefined, (_frame, { absence }) => {
    if (absence) throw new ScriptError(absence);
  }),
  internal(
    "_forward",
    "A `call` effect.",
    [subject, text("name"), list("args", data())],
    undefined,
    ({ zone }, on, name, args) => zone.forwardLasting(name, on, args),
  ),
  internal("_notice", "A `notice` effect.", [text("text")], undefined, ({ zone, script }, words) =>
    zone.note("notice", words, script.file),
  ),
  internal(
    "_suggest",
    "A likely spelling, as a sentence.",
    [text("word"), list("known", text())],
    text(),
    (_frame, word, known) => didYouMean(word, known),
  ),
];
