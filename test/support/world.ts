import { onTestFinished } from "vitest";
import { Engine } from "../../engine/host/index.ts";
import { checkSavable, dispatchChecked } from "./snapshots.ts";

export const ZONE = "harbor";

/** A file without a folder is in the zone's; world.yaml is at the root. */
function pathOf(file) {
  return file === "world.yaml" || /^(scripts|global|zones)\//.test(file) ? file : `zones/${ZONE}/${file}`;
}

/** A world in memory on a virtual clock, closed when the test ends. It collects every effect. */
export function testWorld(files = {}, options = {}) {
  const sources = Object.fromEntries(Object.entries(files).map(([file, source]) => [pathOf(file), source]));
  const engine = new Engine({ files: sources, ...options });
  onTestFinished(() => {
    checkSavable(engine);
    engine.close();
  });
  let played = 0;
  const world = {
    engine,
    effects: [],
    /** Dispatches a log line; the first is in the harbor unless it says otherwise. */
    play(line) {
      const dispatched = dispatchChecked(engine, played > 0 ? line : { zone: ZONE, ...line }, played + 1);
      played++;
      for (const effect of dispatched.effects) world.effects.push(effect);
      return dispatched;
    },
    spawn: (npc, more = {}) => world.play({ event: "spawn", npc, ...more }),
    join: (player = "Aria", more = {}) => world.play({ event: "join", player, ...more }),
    /** Aria speaks, joining first if need be. */
    say(npc, text = "Hail", more = {}) {
      const player = more.player ?? "Aria";
      if (!engine.world.players.has(player)) world.join(player);
      return world.play({ event: "say", player, npc, text, ...more });
    },
    advance: (milliseconds) => world.play({ event: "wait", t: engine.now + milliseconds }),
    reload: (file, source) => world.play({ event: "reload", file: pathOf(file), source }),
    of: (...kinds) => world.effects.filter(({ effect }) => kinds.includes(effect)),
    /** All text so far, errors included, so that a failing script shows in the comparison. */
    texts: () =>
      world.effects
        .filter((effect) => "text" in effect)
        .map(({ effect, text }) => (effect === "error" ? `error: ${text}` : text)),
    /** As `texts`, and forgets them. */
    take() {
      const texts = world.texts();
      world.effects.length = 0;
      return texts;
    },
    errors: () => world.of("error"),
  };
  return world;
}
