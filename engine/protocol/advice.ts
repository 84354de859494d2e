// Advice tells of limits and of likely repairs, and not of what the quests did. It changes as the API grows,
// so saved transcripts are compared without it.

import type { Effect } from "./effects.ts";

const WARNING = /\bhas used \d+% of its \d+ fuel[ \w]* \(limits\.(fuel|load)\)\./;
const CYCLE = / What repeats: .*?, and round again\./;
const CALLER = / This counts against the script .*?, which called it\./;

/** The sentences of an error that propose a repair. In a line of JSON their quotes are escaped. */
const REPAIR =
  / Did you mean \\?"[^"]*"\?| Call it as \w+\([^)]*\)(?: or \w+\([^)]*\))*\.| If your game has it, declare it in world\.yaml: .*?\} \} \}/g;
const ERROR_LINE = /"effect":\s*"error"| error: /;
const ODD_UPDATE = / has no health left, but lives: | is an NPC, and only a player has: /;

function isAdvice(notice: string): boolean {
  return WARNING.test(notice) || ODD_UPDATE.test(notice);
}

function withoutRepairs(error: string): string {
  return error.replace(CYCLE, "").replace(CALLER, "").replace(REPAIR, "");
}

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
  if (/notice[:"]/.test(line) && isAdvice(line)) return "";
  return ERROR_LINE.test(line) || line.includes("(limits.") ? withoutRepairs(line) : line;
}

/** Undefined if the effect is only advice. */
export function effectWithoutAdvice(effect: Effect): Effect | undefined {
  if (effect.effect === "notice" && isAdvice(effect.text)) return undefined;
  return effect.effect === "error" ? { ...effect, text: withoutRepairs(effect.text) } : effect;
}
