import type { Data } from "../base/fields/index.ts";
import { plainAnswer, type Question } from "../core/answers/index.ts";
import type { Engine } from "../host/index.ts";
import type { LogLine } from "../protocol/log/index.ts";
import type { Play } from "./recording.ts";

/** The first question to a function that nobody answers, and the answer that it and later ones get. */
export interface Assumption extends Question {
  readonly value: Data;
}

/** Has an engine assume plain answers. Returns the list that they are added to, for the caller to empty. */
export function startAssuming({ world }: Engine): Assumption[] {
  const made: Assumption[] = [];
  world.answers.onUnanswered = (question, returns) => {
    const value = plainAnswer(question, returns);
    if (value !== undefined) made.push({ ...question, value });
    return value;
  };
  return made;
}

/** Played at `t`, before the line that asked, it lets a replay do without guessing. */
export function playOf({ name, value }: Assumption, t: number): Play {
  return { line: { t, event: "answer", name, value, assumed: true }, effects: [] };
}

export function isAssumption(line: LogLine): boolean {
  return line.event === "answer" && line.assumed === true;
}
