import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { findScenarioFiles, formatScenario } from "../../../engine/authoring/scenario/index.ts";
import { InputError } from "../../../engine/base/input/index.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { type LiveSession, type Play, rerun, scenarioFrom } from "../../../engine/live/index.ts";
import { NO_COLORS, plural, printable } from "../../terminal/index.ts";
import { formatDifference } from "../../transcript/difference.ts";
import { describeEvent, itemNamesOf, Transcript } from "../../transcript/index.ts";
import { writeText } from "../../write-file.ts";
import { enter } from "../enter.ts";
import type { PromptState } from "../prompt-state.ts";
import type { PromptCommand } from "./define.ts";

const LONGEST_FILE_NAME = 60;

function transcriptOf(session: LiveSession, plays: readonly Play[]): string[] {
  const transcript = new Transcript(NO_COLORS, itemNamesOf(session));
  const rowsOf = ({ line, effects }: Play): string[] => [
    ...[transcript.event(line, line.t) ?? []].flat(),
    ...effects
      .filter((effect) => effect.effect !== "trace" && transcript.shows(effect))
      .flatMap((effect) => transcript.effect(effect).split("\n")),
  ];
  return plays.flatMap(rowsOf);
}

function showRerun({ session, screen }: PromptState): void {
  const { before, after, refused } = rerun(session);
  const [was, is] = [transcriptOf(session, before), transcriptOf(session, after)];
  const { red, green } = screen.colors;
  const rows = formatDifference(was, is, screen.colors);
  const heading = `On the scripts as they are now (${red("- what you saw")}, ${green("+ now")}):`;
  const same = `Nothing changes on the scripts as they are now (${plural(is.length, "line")}).`;
  screen.answer(rows.length === 0 ? same : [heading, ...rows].join("\n"), {
    rerun: formatDifference(was, is, NO_COLORS),
  });
  for (const { line, text } of refused)
    screen.note(`Could not be played again: ${describeEvent(line) ?? line.event} ${text}`);
}

/** Beside the world's other scenarios, and never over one. */
function scenarioPath(world: string, name: string): string {
  const folder = posix.dirname(findScenarioFiles(new WorldFiles(world))[0] ?? "tests/");
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["play"];
  const stem = join(world, folder === "." ? "tests" : folder, words.join("-").slice(0, LONGEST_FILE_NAME));
  for (let copy = 1; ; copy++) {
    const path = `${stem}${copy === 1 ? "" : `-${copy}`}.test.yaml`;
    if (!existsSync(path)) return path;
  }
}

function save({ session, screen, options }: PromptState, text: string): void {
  const given = text.replace(/^"(.*)"$/, "$1");
  const [, stem] = /^(.+?)(?:\.test)?\.ya?ml$/i.exec(given) ?? [];
  const name = (stem ? posix.basename(stem) : given) || "Recorded play";
  const path = stem ? join(options.world, `${stem}.test.yaml`) : scenarioPath(options.world, name);
  if (existsSync(path)) throw new InputError(`${path} is already there. Delete it first, or choose another name.`);
  const again = rerun(session);
  const broken = again.after
    .flatMap(({ effects }) => effects)
    .find((effect) => effect.effect === "error" && effect.kind === "syntax");
  if (broken && "file" in broken) throw new InputError(`${broken.file} has a syntax error. Mend it, and save again.`);
  const scenario = scenarioFrom(session, name, again.after);
  writeText(path, formatScenario(scenario));
  const expectations = scenario.steps.filter((step) => !("event" in step)).length;
  screen.answer(`Saved ${printable(path)}, with ${plural(expectations, "expectation")}. "questhost test" runs it.`, {
    saved: path,
  });
  if (transcriptOf(session, again.before).join() !== transcriptOf(session, again.after).join()) {
    screen.note('It expects what the scripts do now, which is not all that you saw: "rerun" shows the difference.');
  }
  if (again.after.some(({ effects }) => effects.some(({ effect }) => effect === "error"))) {
    screen.note("A script fails in it, and the test expects that. Remove that expectation to make it a failing test.");
  }
}

export const HISTORY: readonly PromptCommand[] = [
  {
    name: "rerun",
    doc: "Plays it all again on the current scripts, and shows what changed",
    run: showRerun,
  },
  { name: "save", usage: "[name]", doc: "Writes all that you did as a scenario test", run: save },
  {
    name: "undo",
    doc: "Takes back your last action",
    run: (promptState) => promptState.screen.note(`Took back: ${promptState.undo()}`),
  },
  {
    name: "restart",
    doc: "Starts again in a fresh world, with an empty log",
    run(promptState) {
      promptState.restart();
      return enter(promptState);
    },
  },
  {
    name: "log",
    doc: "Shows where the log is",
    run({ session, screen, logPath }) {
      session.recording.flush(session.engine.now);
      screen.answer(`The log is ${printable(logPath)}`, { log: logPath });
    },
  },
];
