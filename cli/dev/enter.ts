import { LogFile } from "../replay/log-file.ts";
import { withSeed } from "../replay/play.ts";
import { findZone } from "./commands/play.ts";
import { zoneNames } from "./names.ts";
import type { Desk } from "./prompt-state.ts";

/** Global scripts run in any zone, so a world without zone folders can be played too. */
const ZONE_OF_LAST_RESORT = "zone";
/** The log's own versions of the scripts would hide the ones that are being worked on. */
const SKIPPED_LINES = /^(original|reload)$/;

/** Brings the player into a fresh world, after the opening log if there is one. */
export async function enter(desk: Desk): Promise<void> {
  const { session, options } = desk;
  const { isPaused } = session;
  session.isPaused = true;
  if (options.from !== undefined) {
    await new LogFile(options.from).forEach(desk.engine, (line) => {
      if (!SKIPPED_LINES.test(String(line.event))) session.dispatch(withSeed(line, options.seed));
    });
  }
  const { resolver, world } = desk.engine;
  const joined = resolver.findPlayer(desk.playerName) ?? [...world.players.values()].at(-1);
  if (joined) desk.playerName = joined.name;
  else {
    const zone = findZone(
      desk,
      options.zone ?? resolver.lastZone ?? zoneNames(session.files)[0] ?? ZONE_OF_LAST_RESORT,
    );
    session.dispatch({
      event: "join",
      zone,
      player: desk.playerName,
      ...(options.level !== undefined && { level: options.level }),
    });
  }
  session.isPaused = isPaused;
}
