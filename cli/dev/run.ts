import { accessSync, constants } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { checkScript } from "../../engine/check/index.ts";
import { InputError, placed } from "../../engine/input/index.ts";
import { LiveSession, type Reloaded } from "../../engine/live/index.ts";
import { OVERLONG, readLines } from "../../engine/log/index.ts";
import { isScriptFile } from "../../engine/scripts/index.ts";
import { hasStaleTypes } from "../../engine/typings/index.ts";
import { formatFinding, sourceOf } from "../check/format.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import { printable, reportInputError } from "../terminal/index.ts";
import { formatClock, itemNamesOf } from "../transcript/index.ts";
import type { DevOptions } from "./command.ts";
import { execute } from "./commands/index.ts";
import { Desk } from "./desk.ts";
import { enter } from "./enter.ts";
import { converse } from "./prompt.ts";
import { Screen } from "./screen.ts";

const MOST_FINDINGS_A_SAVE = 5;
const OUTCOMES: Readonly<Record<Reloaded["outcome"], string>> = {
  reloaded: "Reloaded",
  added: "Added",
  removed: "Removed",
  rejected: "Kept the old version of",
};

/** For logs and the prompt's history. */
function ownFolder(world: string): string {
  try {
    accessSync(world, constants.W_OK);
    return join(world, ".questhost");
  } catch {
    return join(tmpdir(), `questhost-${process.pid}`);
  }
}

function newLogName(): string {
  return `${new Date()
    .toISOString()
    .replace(/\.\d+Z$/, "")
    .replace(/[T:]/g, "-")}-${process.pid}.jsonl`;
}

/** Says what became of a save, and what `check` finds in it. */
function announce({ session, screen }: Desk, reloaded: Reloaded): void {
  const { file, outcome } = reloaded;
  const { colors } = screen;
  const paint = outcome === "rejected" ? colors.yellow : colors.green;
  screen.answer(
    `${colors.dim(formatClock(session.engine.now))}  ${paint(`${OUTCOMES[outcome]} ${printable(file)}`)}`,
    reloaded,
  );
  if (!isScriptFile(file) || outcome === "rejected" || outcome === "removed") return;
  const findings = checkScript(session.files, file);
  for (const found of findings.slice(0, MOST_FINDINGS_A_SAVE))
    screen.answer(formatFinding(found, sourceOf(session.files, file), colors), found);
  if (findings.length > MOST_FINDINGS_A_SAVE)
    screen.note(`"questhost check" shows ${findings.length - MOST_FINDINGS_A_SAVE} more.`);
}

/** Reads commands from a pipe. A bad one is reported with its line, and the rest still run. */
async function obey(desk: Desk): Promise<boolean> {
  const source = { chunks: process.stdin, file: "<stdin>", maxLineBytes: desk.engine.world.config.limits.line_size };
  let [line, wereAllUsable] = [0, true];
  for await (const batch of readLines(source)) {
    for (const text of batch) {
      line++;
      try {
        if (text === OVERLONG) throw new InputError("The line is longer than limits.line_size.");
        await execute(desk, text);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        reportInputError(placed(error, { file: source.file, line }) as InputError);
        wereAllUsable = false;
      }
      if (desk.isQuitting) return wereAllUsable;
    }
  }
  return wereAllUsable;
}

async function play(desk: Desk, folder: string): Promise<ExitStatus> {
  const { session, screen, options } = desk;
  let hasFailed = false;
  session.on("play", (played) => {
    screen.play(played);
    hasFailed ||= played.line.event !== "reload" && played.effects.some(({ effect }) => effect === "error");
  });
  session.on("reload", (reloaded) => announce(desk, reloaded));
  session.on("problem", (message) => screen.complain(message));
  screen.note(
    `Recording to ${desk.logPath}\nSaved files reload at once. "help" lists the commands, and "look" shows who is here.`,
  );
  if (hasStaleTypes(options.world)) screen.note('The editor types are out of date: "questhost init" refreshes them.');
  await enter(desk);
  session.isPaused = options.paused === true;
  if (process.stdin.isTTY && process.stdout.isTTY) {
    await converse(desk, join(folder, "history"));
    return EXIT.fine;
  }
  if (!(await obey(desk))) return EXIT.unusableInput;
  return hasFailed ? EXIT.failed : EXIT.fine;
}

export async function run(options: DevOptions): Promise<ExitStatus> {
  const { world, seed, db, trace } = options;
  const folder = ownFolder(world);
  const record = options.record ?? join(folder, "logs", newLogName());
  if (options.from !== undefined && resolve(options.from) === resolve(record)) {
    throw new InputError("Recording would overwrite the log that --from plays. Name another file.", { file: record });
  }
  const session = await LiveSession.open({ world, seed, db, trace, record, watch: true, history: true, paused: true });
  const stop = (): void => void session.close().then(() => process.exit());
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
  try {
    return await play(
      new Desk(session, new Screen(options.json === true, itemNamesOf(session)), options, record),
      folder,
    );
  } finally {
    await session.close();
  }
}
