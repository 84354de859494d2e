import { NO_COLORS } from "../../../cli/terminal/colors.ts";
import { Transcript } from "../../../cli/transcript/transcript.ts";
import { testWorld } from "../../support/world.ts";

const transcript = new Transcript(NO_COLORS);

/** An effect as the transcript words it; a print is only its text. */
export function told(effect) {
  if (effect.effect === "error") return `error: ${effect.text}`;
  return effect.effect === "print" ? effect.text : transcript.describe(effect);
}

/** A script whose handlers print their event, without "EVENT_", and the variables that follow it: "HP hpevent". */
export function spy(...events) {
  return events
    .map((written) => {
      const [name, ...variables] = written.split(" ");
      return `function EVENT_${name}() { print(${[`"${name}"`, ...variables.map((each) => `$${each}`)].join(", ")}); }`;
    })
    .join("\n");
}

/** A world with Aria and a Guard (type 1) in the harbor. `tell` plays lines and words all their effects. */
export function scene(files = {}, { guard = {}, aria = {}, ...options } = {}) {
  const world = testWorld({ "Guard.js": "", ...files }, options);
  const tell = (...lines) => lines.flatMap((line) => world.play(line).effects.map(told));
  const opening = tell(
    { event: "spawn", npc: "Guard", npc_id: 1, ...guard },
    { event: "join", player: "Aria", ...aria },
  );
  return {
    ...world,
    opening,
    tell,
    after: (milliseconds) => tell({ event: "wait", t: world.engine.now + milliseconds }),
    /** Runs code as a handler of the Guard's would, with Aria as the other party. Its value is printed last. */
    run: (code, more = {}) => tell({ event: "eval", npc: "Guard", player: "Aria", code, ...more }),
    character: (name = "Aria") => world.engine.world.characters.get(name.toLowerCase()),
  };
}

export const aria = { player: "Aria" };
export const guard = { npc: "Guard" };
export const both = { ...aria, ...guard };
export const say = (text, more = {}) => ({ event: "say", ...both, text, ...more });
export const hit = (amount, more = {}) => ({ event: "damage", ...both, amount, ...more });
export const kill = (more = {}) => ({ event: "kill", ...both, ...more });
export const trade = (items, more = {}) => ({ event: "trade", ...both, items, ...more });
export const move = (x, y = 0, more = {}) => ({ event: "move", ...aria, x, y, ...more });
export const wait = (t) => ({ event: "wait", t });
