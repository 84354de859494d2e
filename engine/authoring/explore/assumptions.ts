// The lines of a log that no player caused.

import type { LogLine } from "../../protocol/log/index.ts";

function describe({ event, key, value, task, activity, action, npc, signal, code }: LogLine): string | undefined {
  if (event === "stored") return `${JSON.stringify(key)} is stored as ${JSON.stringify(value)}`;
  if (event === "eval") return `something runs ${code}`;
  if (event === "EVENT_SIGNAL") return `something sends signal ${signal}`;
  if (/^EVENT_\w+$/.test(String(event))) return `the game raises ${event}`;
  // With an NPC, the line takes up that NPC's offer.
  if (event !== "task" || npc !== undefined) return undefined;
  if (activity !== undefined) return `activity ${activity} of task ${task} gets done`;
  return action === "complete" ? `task ${task} is completed` : `the player has task ${task}`;
}

/** A log that a player could play is worth more than a shorter one that assumes something. */
export function assumes(lines: readonly LogLine[]): boolean {
  return lines.some((line) => describe(line) !== undefined);
}

/** In words, each once, with the answers that were given in place of the game. */
export function assumptionsIn(lines: readonly LogLine[]): string[] {
  const all = lines.flatMap((line) =>
    line.event === "answer"
      ? `the game answers ${line.name} with ${JSON.stringify(line.value)}`
      : (describe(line) ?? []),
  );
  return [...new Set(all)];
}
