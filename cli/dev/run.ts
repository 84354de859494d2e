import { accessSync, constants, existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { InputError, placed } from "../../engine/base/input/index.ts";
import type { Names } from "../../engine/core/game/index.ts";
import { LiveSession } from "../../engine/live/index.ts";
import { OVERLONG, readLines } from "../../engine/protocol/log/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { databaseReporter, reportInputError } from "../terminal/index.ts";
import { itemNamesOf } from "../transcript/index.ts";
import type { DevOptions } from "./command.ts";
import { execute } from "./commands/index.ts";
import { enter } from "./enter.ts";
import { offerNpcs } from "./names.ts";
import { converse } from "./prompt.ts";
import { PromptState } from "./prompt-state.ts";
import { announce, prepareForSaves } from "./saves.ts";
import { Screen } from "./screen.ts";

/** For logs and the prompt's history. */
function ownFolder(world: string): string {
  try {
    accessSync(world, constants.W_OK);
    return join(world, ".questhost");
  } catch {
    return join(tmpdir(), `questhost-${process.pid}`);
  }
}

/** Making the types to compare them takes a while, and most worlds have none. */
async function hasStaleTypes(world: string, names: Names): Promise<boolean> {
  return (
    existsSync(join(world, "types")) && (await import("../../engine/api/typings/index.ts")).hasStaleTypes(world, names)
  );
}

function newLogName(): string {
  return `${new Date()
    .toISOString()
    .replace(/\.\d+Z$/, "")
    .replace(/[T:]/g, "-")}-${process.pid}.jsonl`;
}

/** Reads commands from a pipe. A bad one is reported with its line, and the rest still run. */
async function obey(promptState: PromptState): Promise<boolean> {
  const source = {
    chunks: process.stdin,
    file: "<stdin>",
    maxLineBytes: promptState.engine.world.config.limits.line_size,
  };
  let [line, wereAllUsable] = [0, true];
  for await (const batch of readLines(source)) {
    for (const text of batch) {
      line++;
      try {
        if (text === OVERLONG) throw new InputError("The line is longer than limits.line_size.");
        await execute(promptState, text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reportInputError(placed(error, { file: source.file, line }) as InputError);
        wereAllUsable = false;
      }
      if (promptState.isQuitting) return wereAllUsable;
    }
  }
  return wereAllUsable;
}

async function play(promptState: PromptState, folder: string): Promise<ExitStatus> {
  const { session, screen, options } = promptState;
  let hasFailed = false;
  session.on("play", (played) => {
    screen.play(played);
    hasFailed ||= played.line.event !== "reload" && played.effects.some(({ effect }) => effect === "error");
  });
  session.on("reload", (reloaded) => void announce(session, screen, reloaded));
  session.on("problem", (message) => screen.complain(message));
  screen.note(
    `Recording to ${promptState.logPath}\nSaved files reload at once. "help" lists the commands, and "look" shows who is here.`,
  );
  if (await hasStaleTypes(options.world, session.engine.world.names))
    screen.note('The editor types are out of date: "questhost init" refreshes them.');
  await enter(promptState);
  session.isPaused = options.paused === true;
  offerNpcs(promptState);
  void prepareForSaves(session);
  if (process.stdin.isTTY && process.stdout.isTTY) {
    await converse(promptState, join(folder, "history"));
    return EXIT.fine;
  }
  if (!(await obey(promptState))) return EXIT.unusableInput;
  return hasFailed ? EXIT.failed : EXIT.fine;
}

export async function run(options: DevOptions): Promise<ExitStatus> {
  const { world, seed, db, trace, web } = options;
  const folder = ownFolder(world);
  const record = options.record ?? join(folder, "logs", newLogName());
  if (options.from !== undefined && resolve(options.from) === resolve(record)) {
    throw new InputError("Recording would overwrite the log that --from plays. Name another file.", { file: record });
  }
  const session = await LiveSession.open({
    world,
    seed,
    db,
    report: databaseReporter(options.json),
    trace,
    profile: web,
    record,
    watch: true,
    history: true,
    assumes: true,
    paused: true,
  });
  const stop = (): void => void session.close().then(() => process.exit());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
  try {
    const screen = new Screen(options.json === true, itemNamesOf(session));
    if (web) return await (await import("../studio/run.ts")).runStudio(session, screen, options, record);
    return await play(new PromptState(session, screen, options, record), folder);
  } finally {
    await session.close();
  }
}
