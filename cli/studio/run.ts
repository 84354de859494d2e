import { once } from "node:events";
import { inspect } from "node:util";
import type { LiveSession } from "../../engine/live/index.ts";
import { EXIT, type ExitStatus } from "../command.ts";
import type { DevOptions } from "../dev/command.ts";
import { enter } from "../dev/enter.ts";
import { prepareForSaves } from "../dev/saves.ts";
import type { Screen } from "../dev/screen.ts";
import { serveStudio } from "./server.ts";
import { Studio } from "./studio.ts";

const ANY_FREE_PORT = 0;

/** Serves the studio until the author leaves. The terminal gets its address, and then what becomes of each save. */
export async function runStudio(
  session: LiveSession,
  terminal: Screen,
  options: DevOptions,
  logPath: string,
): Promise<ExitStatus> {
  const studio = new Studio(session, terminal, options, logPath);
  await enter(studio.promptState);
  void prepareForSaves(session);
  const { url, close } = await serveStudio(studio, options.port ?? ANY_FREE_PORT);
  try {
    const { bold, cyan } = terminal.colors;
    terminal.answer(`The studio is at ${bold(cyan(url))}`, { url });
    terminal.note(`Recording to ${logPath}\nSaved files reload at once. Ctrl+C stops it.`);
    session.on("problem", (message) => terminal.complain(message));
    studio.on("fault", (error) => terminal.complain(inspect(error)));
    if (terminal.json) for (const play of session.recording.plays) terminal.play(play);
    session.on("play", (play) => {
      // A program is given every effect. For a person, the page has them.
      if (terminal.json || play.line.event === "reload") terminal.play(play);
    });
    // Nothing should happen before the author is there to see it.
    studio.once("visit", () => {
      session.isPaused = options.paused === true;
    });
    await once(studio, "quit");
    return EXIT.fine;
  } finally {
    close();
    studio.close();
  }
}
