import { LogFile } from "../replay/log-file.ts";
import { withSeed } from "../replay/play.ts";
import { findZone } from "./commands/play.ts";
import type { PromptState } from "./prompt-state.ts";

/** Global scripts run in any zone, so a world without zone folders can be played too. */
const ZONE_OF_LAST_RESORT = "zone";
/** The log's own versions of the scripts would hide the ones that are being worked on. */
const SKIPPED_LINES = /^(original|reload)$/;

/** Brings the player into a fresh world, after the opening log if there is one. */
export async function enter(promptState: PromptState): Promise<void> {
  const { session, options } = promptState;
  const { isPaused } = session;
  session.isPaused = true;
  if (options.from !== undefined) {
    await new LogFile(options.from).forEach(promptState.engine, (line) => {
      if (!SKIPPED_LINES.test(String(line.event))) session.dispatch(withSeed(line, options.seed));
    });
  }
  const { resolver, world } = promptState.engine;
  const joined = resolver.findPlayer(promptState.playerName) ?? [...world.players.values()].at(-1);
  if (joined) promptState.playerName = joined.name;
  else {
    const zone = findZone(
      promptState,
      options.zone ?? resolver.lastZone ?? session.files.zoneNames()[0] ?? ZONE_OF_LAST_RESORT,
    );
    session.dispatch({
      event: "join",
      zone,
      player: promptState.playerName,
      ...(options.level !== undefined && { level: options.level }),
    });
  }
  session.isPaused = isPaused;
}
