import type { Effect, Engine } from "../../engine/host/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";

/** Whoever follows a run: the screen, an expectation, a recording. */
export interface Observer {
  event(line: LogLine, t: number): void;
  effect(effect: Effect): void;
}

/** Dispatches one line, and tells `observer` what fell due before it, then the line, then what it caused. */
export function playLine(engine: Engine, line: LogLine, observer: Observer): void {
  if (line.t !== undefined && line.event !== "wait") {
    for (const effect of engine.dispatch({ t: line.t, event: "wait" }).effects) observer.effect(effect);
  }
  const { effects } = engine.dispatch(line);
  observer.event(line, engine.now);
  for (const effect of effects) observer.effect(effect);
}

/** `--seed` overrules the seed that a recorded log starts with. */
export function withSeed(line: LogLine, seed: number | undefined): LogLine {
  return seed !== undefined && line.event === "start" ? { ...line, seed } : line;
}
