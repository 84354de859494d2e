import { InputError } from "../../../engine/base/input/index.ts";
import { nextHappening } from "../../../engine/live/index.ts";
import { formatClock } from "../../transcript/index.ts";
import type { Desk } from "../prompt-state.ts";
import { toMilliseconds } from "../words.ts";
import type { PromptCommand } from "./define.ts";

function tellTime({ session, screen }: Desk): void {
  const pace = session.isPaused ? "paused" : session.speed === 1 ? "running" : `running at ${session.speed}×`;
  screen.note(`The clock is at ${formatClock(session.engine.now)}, ${pace}.`);
}

function skip(desk: Desk, text: string): void {
  const t = text === "" ? nextHappening(desk.engine) : desk.engine.now + toMilliseconds(text);
  if (t === undefined) throw new InputError('Nothing is waiting on the clock. Say how long, as in "skip 30s".');
  desk.play({ t, event: "wait" });
  tellTime(desk);
}

function setPaused(desk: Desk, isPaused: boolean): void {
  desk.session.isPaused = isPaused;
  tellTime(desk);
}

export const CLOCK: readonly PromptCommand[] = [
  {
    name: "skip",
    aliases: ["wait"],
    usage: "[time]",
    doc: "Jumps ahead by `30s` or `2h`; alone, to whatever is due next",
    run: skip,
  },
  { name: "pause", doc: "Stops the clock", run: (desk) => setPaused(desk, true) },
  { name: "resume", doc: "Starts it again", run: (desk) => setPaused(desk, false) },
  {
    name: "speed",
    usage: "[factor]",
    doc: "Runs the clock faster or slower",
    run(desk, text) {
      if (text !== "") desk.session.speed = Number(text.replace(/[x×]$/i, ""));
      tellTime(desk);
    },
  },
];
