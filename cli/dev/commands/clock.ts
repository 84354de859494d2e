import { InputError } from "../../../engine/base/input/index.ts";
import { nextHappening } from "../../../engine/live/index.ts";
import { formatClock } from "../../transcript/index.ts";
import type { PromptState } from "../prompt-state.ts";
import { toMilliseconds } from "../words.ts";
import type { PromptCommand } from "./define.ts";

function tellTime({ session, screen }: PromptState): void {
  const pace = session.isPaused ? "paused" : session.speed === 1 ? "running" : `running at ${session.speed}×`;
  screen.note(`The clock is at ${formatClock(session.engine.now)}, ${pace}.`);
}

function skip(promptState: PromptState, text: string): void {
  const t = text === "" ? nextHappening(promptState.engine) : promptState.engine.now + toMilliseconds(text);
  if (t === undefined) throw new InputError('Nothing is waiting on the clock. Say how long, as in "skip 30s".');
  promptState.play({ t, event: "wait" });
  tellTime(promptState);
}

function setPaused(promptState: PromptState, isPaused: boolean): void {
  promptState.session.isPaused = isPaused;
  tellTime(promptState);
}

export const CLOCK: readonly PromptCommand[] = [
  {
    name: "skip",
    aliases: ["wait"],
    usage: "[time]",
    doc: "Jumps ahead by `30s` or `2h`; alone, to whatever is due next",
    run: skip,
  },
  { name: "pause", doc: "Stops the clock", run: (promptState) => setPaused(promptState, true) },
  { name: "resume", doc: "Starts it again", run: (promptState) => setPaused(promptState, false) },
  {
    name: "speed",
    usage: "[factor]",
    doc: "Runs the clock faster or slower",
    run(promptState, text) {
      if (text !== "") promptState.session.speed = Number(text.replace(/[x×]$/i, ""));
      tellTime(promptState);
    },
  },
];
