import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { InputError, readText } from "../../engine/base/input/index.ts";
import { withNames } from "../../engine/core/game/index.ts";
import { printable } from "../terminal/index.ts";
import { writeText } from "../write-file.ts";
import { commandNames, execute, findCommand } from "./commands/index.ts";
import type { PromptState } from "./prompt-state.ts";

const HISTORY_SIZE = 500;

function unlessRefused<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError) return otherwise;
    throw error;
  }
}

/** What Tab offers, in readline's form: the candidates, and the end of `line` that they start with. */
export function complete(promptState: PromptState, line: string): [string[], string] {
  const [, name = "", gap, text = ""] = /^\s*(\S*)(\s*)(.*)$/.exec(line)!;
  const { names } = promptState.engine.world;
  const first = /^event_/i.test(name) ? names.eventsByName.keys() : commandNames();
  const words = gap
    ? unlessRefused(
        () => [...(withNames(names, () => findCommand(name.toLowerCase())).complete?.(promptState, text) ?? [])],
        [],
      )
    : [...first];
  // A name may have spaces, so the longest end of the text that anything starts with is what is being typed.
  const ends = gap ? [text, ...Array.from(text.matchAll(/ /g), ({ index }) => text.slice(index + 1))] : [name];
  for (const end of ends) {
    const fitting = words.filter((word) => word.toLowerCase().startsWith(end.toLowerCase()));
    const spelt = [...new Set(fitting.map((word) => end + printable(word.slice(end.length))))];
    if (spelt.length > 0)
      return [spelt.length === 1 && !spelt[0]!.endsWith("=") ? [`${spelt[0]} `] : spelt.sort(), end];
  }
  return [[], line];
}

function promptText(promptState: PromptState): string {
  const { session, screen, target, playerName } = promptState;
  const zone = session.engine.resolver.findPlayer(playerName)?.zone.name;
  const parts = [zone, target && `→ ${target}`, session.isPaused && "(paused)"];
  return `${screen.colors.cyan(printable(parts.filter(Boolean).join(" ")))}> `;
}

/** Reads commands from the keyboard until the author leaves. */
export async function converse(promptState: PromptState, historyFile: string): Promise<void> {
  const { screen } = promptState;
  const history = existsSync(historyFile) ? readText(historyFile).split("\n").filter(Boolean).reverse() : [];
  const prompt = createInterface({
    input: process.stdin,
    output: process.stdout,
    completer: (line: string) => complete(promptState, line),
    history,
    historySize: HISTORY_SIZE,
    removeHistoryDuplicates: true,
  });
  // A folder that cannot be written costs only the history.
  prompt.on("history", (lines: string[]) =>
    unlessRefused(() => writeText(historyFile, `${lines.toReversed().join("\n")}\n`), undefined),
  );
  prompt.on("SIGINT", () => {
    if (prompt.line === "") prompt.close();
    else for (const name of ["e", "u"]) prompt.write(null, { ctrl: true, name });
  });
  let isClosed = false;
  prompt.on("close", () => {
    if (screen.prompt) process.stdout.write("\n");
    screen.prompt = undefined;
    isClosed = true;
  });
  const show = (): void => {
    if (isClosed) return;
    screen.prompt = prompt;
    prompt.setPrompt(promptText(promptState));
    prompt.prompt(true);
  };
  show();
  for await (const line of prompt) {
    screen.prompt = undefined;
    try {
      await execute(promptState, line);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      screen.complain(error.message);
    }
    if (promptState.isQuitting) break;
    show();
  }
  prompt.close();
}
