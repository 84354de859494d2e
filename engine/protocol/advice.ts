// Advice tells of fuel and limits, and not of what the quests did, so saved transcripts are compared without it.

import type { Effect } from "./effects.ts";

const WARNING = /\bhas used \d+% of its \d+ fuel[ \w]* \(limits\.(fuel|load)\)\./;
const CYCLE = / What repeats: .*?, and round again\./;
const CALLER = / This counts against the script .*?, which called it\./;

export function nearLimit(subject: string, used: number, allowed: number, limit: "fuel" | "load"): string {
  const share = Math.min(100, Math.floor((100 * used) / allowed));
  return `${subject} has used ${share}% of its ${allowed} fuel${limit === "load" ? " in one second" : ""} (limits.${limit}).`;
}

/** A sentence to add to an error, or nothing. */
export function whatRepeats(steps: readonly string[]): string {
  return steps.length === 0 ? "" : ` What repeats: ${steps.join(", then ")}, and round again.`;
}

/** The same, for a limit that a script passed in a module's code. */
export function whoCalled(file: string): string {
  return ` This counts against the script ${file}, which called it.`;
}

/** A transcript's line, as text or JSON, without its advice. It is empty if it was only that. */
export function withoutAdvice(line: string): string {
  if (!line.includes("(limits.")) return line;
  return /notice[:"]/.test(line) && WARNING.test(line) ? "" : line.replace(CYCLE, "").replace(CALLER, "");
}

/** Undefined if the effect is only advice. */
export function effectWithoutAdvice(effect: Effect): Effect | undefined {
  if (effect.effect === "notice" && WARNING.test(effect.text)) return undefined;
  return effect.effect === "error" ? { ...effect, text: withoutAdvice(effect.text) } : effect;
}
