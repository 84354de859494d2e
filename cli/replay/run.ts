import { placed } from "../../engine/base/input/index.ts";
import { type Effect, Engine } from "../../engine/host/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { colorsFor, databaseReporter, Output, Progress, plural, printAside } from "../terminal/index.ts";
import { type Format, formatClock, formatFor, itemNamesOf } from "../transcript/index.ts";
import type { ReplayOptions } from "./command.ts";
import type { Expectation } from "./expectation.ts";
import { LogFile } from "./log-file.ts";
import { type Observer, playLine, withSeed } from "./play.ts";
import { formatProfile } from "./profile.ts";

/** Prints a run, and shows it to the expectation if there is one. */
class Screen implements Observer {
  readonly output: Output = new Output();
  errors: number = 0;

  constructor(
    private readonly format: Format,
    private readonly expectation: Expectation | undefined,
  ) {}

  event(line: LogLine, t: number): void {
    const text = this.format.event(line, t);
    if (text !== undefined) this.output.line(text);
    this.expectation?.event(line, t);
  }

  effect(effect: Effect): void {
    if (effect.effect === "error") this.errors++;
    if (this.format.shows(effect)) this.output.line(this.format.effect(effect));
    this.expectation?.effect(effect);
  }
}

function describeProgress(log: LogFile, line: number, now: number): string {
  const share = log.shareRead === undefined ? "" : `${Math.floor(100 * log.shareRead)}%  `;
  return `${share}${plural(line, "line")} played, clock at ${formatClock(now)}`;
}

async function playLog(engine: Engine, log: LogFile, screen: Screen, seed: number | undefined): Promise<void> {
  const progress = new Progress();
  let lineNumber = 0;
  const flush = async (): Promise<void> => {
    if (process.stdout.isTTY) progress.clear();
    await screen.output.flush();
    progress.update(() => describeProgress(log, lineNumber, engine.now));
  };
  try {
    for await (const batch of log.entries(engine)) {
      for (const { event, line } of batch) {
        lineNumber = line;
        playLine(engine, withSeed(event, seed), screen);
        if (screen.output.isFull) await flush();
      }
      await flush();
    }
  } catch (error) {
    throw placed(error, { file: log.name, line: lineNumber });
  } finally {
    progress.clear();
    await screen.output.flush();
  }
}

async function replay(engine: Engine, log: LogFile, options: ReplayOptions): Promise<ExitStatus> {
  const { expect, seed, profile, json = false } = options;
  const itemNames = itemNamesOf({ engine });
  const expectation =
    expect === undefined ? undefined : new (await import("./expectation.ts")).Expectation(expect, json, itemNames);
  const screen = new Screen(formatFor(json, colorsFor(process.stdout), itemNames), expectation);
  await playLog(engine, log, screen, seed);
  if (profile) printAside(formatProfile(engine, json).join("\n"));
  const isAsExpected = expectation?.isMet ?? true;
  if (expectation && !(json && isAsExpected)) printAside(expectation.report(colorsFor(process.stderr)));
  return screen.errors === 0 && isAsExpected ? EXIT.fine : EXIT.failed;
}

export async function run(options: ReplayOptions, path: string): Promise<ExitStatus> {
  if (options.watch) return (await import("./watch.ts")).replayOnEverySave(options, path);
  const { world, seed, db, trace, profile } = options;
  const log = new LogFile(path);
  const engine = new Engine({ world, seed, db, trace, profile, report: databaseReporter(options.json) });
  try {
    return await replay(engine, log, options);
  } finally {
    engine.close();
  }
}
