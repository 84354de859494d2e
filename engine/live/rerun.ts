import { InputError } from "../base/input/index.ts";
import { Engine } from "../host/index.ts";
import type { LogLine } from "../protocol/log/index.ts";
import { playOf, startAssuming } from "./assumptions.ts";
import { isTick, type Play } from "./recording.ts";
import type { LiveSession } from "./session.ts";

export interface Rerun {
  /** What was played, without its reloads. */
  readonly before: readonly Play[];
  /** The same lines on the scripts as they are now, from a fresh world. */
  readonly after: readonly Play[];
  /** The lines that could not be played again, as when their NPC is no longer there. They are not in `after`. */
  readonly refused: readonly { readonly line: LogLine; readonly text: string }[];
}

/** Plays a session's history on the files as they are on disk. The session itself is left as it is. */
export function rerun(session: LiveSession): Rerun {
  session.catchUp();
  const { world, files } = session.options;
  const before = session.recording.plays.filter(({ line }) => line.event !== "reload");
  const engine = new Engine({ world, files });
  const assumptions = session.options.assumes ? startAssuming(engine) : [];
  const after: Play[] = [];
  const refused: Rerun["refused"][number][] = [];
  try {
    for (const line of session.recording.start) engine.dispatch(line);
    for (const { line } of before) {
      try {
        const began = engine.now;
        const { effects } = engine.dispatch(line);
        after.push(...assumptions.splice(0).map((each) => playOf(each, began)), { line, effects });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused.push({ line, text: error.message });
        engine.takeEffects();
      }
    }
  } finally {
    engine.close();
  }
  return { before, after, refused };
}

/** The lines of `plays` up to and at the time `t`, ending there. */
export function linesUpTo(plays: readonly Play[], t: number): LogLine[] {
  const lines = plays.map(({ line }) => line).filter((line) => line.t <= t && !isTick(line));
  return [...lines, { t, event: "wait" }];
}

/** A new engine that has played `lines` of a session on the scripts of that time. The caller closes it. */
export function engineAfter(session: LiveSession, lines: readonly LogLine[]): Engine {
  const { world, files, profile } = session.options;
  // What has been saved since is taken back by the head's `original` lines.
  const library = files ? undefined : session.engine.world.library.fresh();
  const engine = new Engine({ world, files, library, profile, trace: session.isTracing });
  for (const line of [...session.recording.head, ...lines]) engine.dispatch(line);
  return engine;
}
