import type { Assumption, LiveSession } from "../../engine/live/index.ts";
import { shortened } from "./listings.ts";
import type { Screen } from "./screen.ts";

const LONGEST_ARGUMENTS = 60;

function describe({ name, args, value }: Assumption): string {
  const given = shortened(
    JSON.stringify(args)
      .slice(1, -1)
      .replace(/(\\[nt]|\s)+/g, " "),
    LONGEST_ARGUMENTS,
  );
  return `  ${name}(${given}) is ${JSON.stringify(value)}`;
}

function advice({ name, value }: Assumption): string {
  const other = typeof value === "boolean" ? !value : typeof value === "number" ? value + 1 : "<value>";
  const setting = `answers: [{ name: ${name}, value: ${JSON.stringify(value)} }]`;
  return `To change an answer, type "answer ${name} ${other}". To keep it, add "${setting}" to world.yaml.`;
}

/** Says what is assumed, once for each function, even if `undo` or `restart` has it assumed again. */
export function announceAssumptions(session: LiveSession, screen: Screen): void {
  const said = new Set<string>();
  session.on("assume", (assumptions) => {
    const fresh = assumptions.filter(({ name }) => !said.has(name) && said.add(name));
    if (fresh.length === 0) return;
    screen.note(["Only the game knows this, so dev assumes:", ...fresh.map(describe), advice(fresh[0]!)].join("\n"));
  });
}
