import { field } from "../base/fields/index.ts";
import { SECOND } from "../base/input/duration.ts";
import { entity, quest } from "../core/definitions/classes.ts";
import type { ApiClass, ApiFunction, Subject } from "../core/definitions/function.ts";
import type { Entity } from "../core/world/entity.ts";
import * as timers from "../core/world/timers.ts";
import { addExamples } from "./examples.ts";

const name = field.text("name");
const seconds = field.number("seconds", { min: 0 });
const milliseconds = field.number("milliseconds", { min: 0 });

/** A function's name on `quest`, its name on an entity, and its name under Lua's `eq.`. */
const NAMES = {
  set: ["settimer", "SetTimer"],
  setMs: ["settimerMS", "SetTimerMS", "set_timer"],
  stop: ["stoptimer", "StopTimer", "stop_timer"],
  stopAll: ["stopalltimers", "StopAllTimers", "stop_all_timers"],
  pause: ["pausetimer", "PauseTimer", "pause_timer"],
  resume: ["resumetimer", "ResumeTimer", "resume_timer"],
  has: ["hastimer", "HasTimer", "has_timer"],
  isPaused: ["ispausedtimer", "IsPausedTimer", "is_paused_timer"],
  remaining: ["getremainingtimeMS", "GetRemainingTimeMS", "get_remaining_time"],
  period: ["gettimerdurationMS", "GetTimerDurationMS", "get_timer_duration"],
} as const;

function timerFunctions<Self extends Subject>(on: ApiClass<Self>, ownerOf: (self: Self) => Entity): ApiFunction[] {
  const isQuest = on.name === quest.name;
  const named = (key: keyof typeof NAMES): string => NAMES[key][isQuest ? 0 : 1];
  const lua = (key: keyof typeof NAMES): string | undefined => (isQuest ? NAMES[key].at(2) : undefined);
  const command = (key: keyof typeof NAMES, doc: string, act: (owner: Entity, timer: string) => void): ApiFunction =>
    on.modelled(named(key), { doc, lua: lua(key), params: [name], run: (self, timer) => act(ownerOf(self), timer) });
  const find = (self: Self, timer: string): timers.NamedTimer | undefined => ownerOf(self).timers?.get(timer);
  return [
    on.modelled(named("set"), {
      doc: "Starts a timer that raises EVENT_TIMER every `seconds` until stopped. Reusing a name restarts that timer.",
      params: [name, seconds],
      run: (self, timer, period) => timers.setTimer(ownerOf(self), timer, period * SECOND),
    }),
    on.modelled(named("setMs"), {
      doc: "Starts a repeating timer, in milliseconds.",
      lua: lua("setMs"),
      params: [name, milliseconds],
      run: (self, timer, period) => timers.setTimer(ownerOf(self), timer, period),
    }),
    command("stop", "Stops a timer, running or paused. An unknown name is ignored.", timers.stopTimer),
    command("pause", "Holds a timer, keeping its remaining time.", timers.pauseTimer),
    command("resume", "Lets a paused timer run out its remaining time, and then repeat as before.", timers.resumeTimer),
    on.modelled(named("stopAll"), {
      doc: "Stops every named timer.",
      lua: lua("stopAll"),
      run: (self) => timers.stopAllTimers(ownerOf(self)),
    }),
    on.modelled(named("has"), {
      doc: "Whether a timer is running. A paused one is not.",
      lua: lua("has"),
      params: [name],
      returns: field.boolean(),
      run: (self, timer) => find(self, timer)?.isPaused === false,
    }),
    on.modelled(named("isPaused"), {
      doc: "Whether a timer is paused.",
      lua: lua("isPaused"),
      params: [name],
      returns: field.boolean(),
      run: (self, timer) => find(self, timer)?.isPaused === true,
    }),
    on.modelled(named("remaining"), {
      doc: "Milliseconds until a timer fires; 0 if there is none.",
      lua: lua("remaining"),
      params: [name],
      returns: field.integer(),
      run: (self, timer) => find(self, timer)?.remaining ?? 0,
    }),
    on.modelled(named("period"), {
      doc: "A timer's period in milliseconds; 0 if there is none.",
      lua: lua("period"),
      params: [name],
      returns: field.integer(),
      run: (self, timer) => find(self, timer)?.period ?? 0,
    }),
  ];
}

const owner = entity.field("owner");

/** In Perl a further argument is surplus, whatever it is. */
const NOT_IN_PERL = { perl: [] };

const FOR_ANOTHER: readonly ApiFunction[] = [
  quest.modelled("settimer", {
    doc: "Starts a timer that belongs to `owner`, whose script gets its EVENT_TIMER.",
    example: 'quest.settimer("bell", 60); // EVENT_TIMER, every minute.',
    params: [name, seconds, owner],
    run: (_frame, timer, period, whose) => timers.setTimer(whose, timer, period * SECOND),
  }),
  quest.modelled("settimerMS", {
    doc: "Starts a timer that belongs to `owner`, in milliseconds.",
    example: 'quest.settimerMS("fuse", 1500);',
    params: [name, milliseconds, owner],
    run: (_frame, timer, period, whose) => timers.setTimer(whose, timer, period),
  }),
  quest.modelled("stoptimer", {
    doc: "Stops a timer that belongs to `owner`.",
    example: 'quest.stoptimer("bell");',
    params: [name, owner],
    order: NOT_IN_PERL,
    run: (_frame, timer, whose) => timers.stopTimer(whose, timer),
  }),
  quest.modelled("stopalltimers", {
    doc: "Stops every named timer that belongs to `owner`.",
    params: [owner],
    order: NOT_IN_PERL,
    run: (_frame, whose) => timers.stopAllTimers(whose),
  }),
];

export const TIMERS: readonly ApiFunction[] = [
  ...timerFunctions(quest, (frame) => frame.owner),
  ...FOR_ANOTHER,
  ...timerFunctions(entity, (self) => self),
];

addExamples(TIMERS, {
  "quest.pausetimer": 'quest.pausetimer("bell");',
  "quest.resumetimer": 'quest.resumetimer("bell");',
  "quest.ispausedtimer": 'if (!quest.ispausedtimer("bell")) quest.pausetimer("bell");',
});
