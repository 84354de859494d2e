// The lines of a log that no player caused.

import type { LogLine } from "../../protocol/log/index.ts";
import { usualAnswer } from "./play/simulator.ts";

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

/** Every question gets some answer, most of them from scripts that have no part in the finding. Only a chosen one matters. */
function describeAnswer({ event, name, value }: LogLine): string | undefined {
  if (event !== "answer") return undefined;
  const answer = JSON.stringify(value);
  return answer === JSON.stringify(usualAnswer(String(name))) ? undefined : `the game answers ${name} with ${answer}`;
}

/** In words, each once. */
export function assumptionsIn(lines: readonly LogLine[]): string[] {
  return [...new Set(lines.flatMap((line) => describe(line) ?? describeAnswer(line) ?? []))];
}
