import { onTestFinished } from "vitest";
import { upgraded } from "../../support/snapshots.ts";

/** Goes on with a test's world after an upgrade. `restart` has the effects of the upgrade itself. */
export function upgrade({ engine: before }, restore = upgraded) {
  const { engine, isUpgraded, losses } = restore(before);
  onTestFinished(() => engine.close());
  const play = (line) => engine.dispatch(line).effects;
  return {
    engine,
    isUpgraded,
    losses,
    restart: engine.takeEffects(),
    play,
    say: (npc, text = "Hail") => play({ event: "say", player: "Aria", npc, text }),
    advance: (milliseconds) => play({ event: "wait", t: engine.now + milliseconds }),
  };
}

export const texts = (effects) => effects.map(({ effect, text }) => text ?? effect);
