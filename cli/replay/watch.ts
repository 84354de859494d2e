import { basename, dirname } from "node:path";
import { InputError } from "../../engine/base/input/index.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { type Effect, Engine } from "../../engine/host/index.ts";
import { watchedWorld } from "../../engine/live/index.ts";
import type { LogLine } from "../../engine/protocol/log/index.ts";
import type { ExitStatus } from "../command.ts";
import { colorsFor, NO_COLORS, plural, print, printAside } from "../terminal/index.ts";
import { formatDifference } from "../transcript/difference.ts";
import { type Format, formatFor, itemNamesOf } from "../transcript/index.ts";
import { runOnEverySave } from "../watch.ts";
import type { ReplayOptions } from "./command.ts";
import { Expectation } from "./expectation.ts";
import { LogFile, STANDARD_INPUT } from "./log-file.ts";
import { type Observer, playLine, withSeed } from "./play.ts";

/** Plays the log, printing it if this is the first time, and returns the transcript without colours. */
async function transcribe(options: ReplayOptions, path: string, isShown: boolean): Promise<string[]> {
  const { world, seed, trace, expect, json = false } = options;
  const log = new LogFile(path);
  const engine = new Engine({ world, seed, trace });
  try {
    const itemNames = itemNamesOf({ engine });
    const [plain, coloured] = [NO_COLORS, colorsFor(process.stdout)].map((colors) =>
      formatFor(json, colors, itemNames),
    );
    const expectation = expect === undefined ? undefined : new Expectation(expect, json, itemNames);
    const rows: string[] = [];
    const add = (describe: (format: Format) => string | undefined): void => {
      const text = describe(plain!);
      if (text === undefined) return;
      rows.push(...text.split("\n"));
      if (isShown) print(describe(coloured!)!);
    };
    const observer: Observer = {
      event(line: LogLine, t: number): void {
        add((format) => format.event(line, t));
        expectation?.event(line, t);
      },
      effect(effect: Effect): void {
        add((format) => format.effect(effect));
        expectation?.effect(effect);
      },
    };
    const recorded = new Set<unknown>();
    await log.forEach(engine, (line) => {
      // A recording's own versions of the scripts would hide every save.
      if (line.event === "original") recorded.add(line.file);
      else if (line.event !== "reload" || !recorded.has(line.file)) playLine(engine, withSeed(line, seed), observer);
    });
    if (expectation) printAside(expectation.report(colorsFor(process.stderr)));
    return rows;
  } finally {
    engine.close();
  }
}

export function replayOnEverySave(options: ReplayOptions, path: string): Promise<ExitStatus> {
  if (path === STANDARD_INPUT) throw new InputError("--watch plays the log again and again, so it needs a file.");
  new LogFile(path).close();
  const colors = colorsFor(process.stdout);
  let before: string[] | undefined;
  const watched = [
    watchedWorld(new WorldFiles(options.world)),
    {
      folder: dirname(path),
      isWatchedFolder: (): boolean => false,
      isWatchedFile: (file: string): boolean => file === basename(path),
    },
  ];
  return runOnEverySave(watched, async (): Promise<void> => {
    const after = await transcribe(options, path, before === undefined);
    const rows = before && formatDifference(before, after, options.json ? NO_COLORS : colors);
    before = after;
    if (!rows) return;
    if (options.json) print(JSON.stringify({ difference: rows }));
    else print(rows.join("\n") || `The transcript is the same (${plural(after.length, "line")}).`);
  });
}
