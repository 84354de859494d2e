import { field } from "../base/fields/index.ts";
import { SECOND } from "../base/input/duration.ts";
import { quest } from "../core/definitions/classes.ts";
import type { ApiFunction } from "../core/definitions/function.ts";
import * as guestField from "../core/definitions/guest-fields.ts";
import { ENDLESS, endLoop, startDelay, startLoop, stopAllLoops, untilNextTick } from "../core/world/delays.ts";

const seconds = field.number("seconds", { min: 0 });

export const CALLBACKS: readonly ApiFunction[] = [
  quest.modelled("wait", {
    doc: "With `await`: goes on after `seconds` of virtual time. If the owner leaves first, it never goes on.",
    example: 'quest.say("Let me think.");\nawait quest.wait(2);\nquest.say("No.");',
    params: [seconds, guestField.resolver()],
    run: (frame, delay, resolve) => startDelay(frame, "wait", resolve, delay * SECOND),
  }),
  quest.modelled("sleep", {
    doc: "With `await`: goes on at the next 100 ms tick, with a new budget.",
    params: [guestField.resolver()],
    run: (frame, resolve) => startDelay(frame, "wait", resolve, untilNextTick(frame.zone.world.now)),
  }),
  quest.modelled("set_timeout", {
    doc: "Calls `fn` once, after `seconds`.",
    params: [seconds, guestField.callback("fn")],
    run: (frame, delay, fn) => startDelay(frame, "timeout", fn, delay * SECOND),
  }),
  quest.modelled("start_loop", {
    doc: "Calls `fn` with 1, 2, … every `seconds`, `amount` times; -1 is endless. Returns an id for `end_loop`.",
    params: [
      seconds,
      field.integer("amount", { min: ENDLESS }),
      guestField.callback("fn", "(count: number) => unknown"),
    ],
    returns: field.integer(),
    run: (frame, period, amount, fn) => startLoop(frame, fn, period * SECOND, amount),
  }),
  quest.modelled("end_loop", {
    doc: "Ends a loop early, also from inside it. An id that has ended is ignored.",
    params: [field.integer("id")],
    run: (frame, id) => endLoop(frame.zone, id),
  }),
  quest.modelled("stop_all_loops", {
    doc: "Ends all loops of the entity whose event is running. Timeouts and waits go on.",
    run: (frame) => stopAllLoops(frame.owner),
  }),
];
