import type { Data } from "../base/fields/data.ts";

/** What a script wants to know from the game. */
export interface Question {
  /** The API function, such as "CheckLoS". */
  readonly name: string;
  /** The name of the entity that it was called on. */
  readonly on: string;
  /** Entities among them go by their names. */
  readonly args: readonly Data[];
  readonly zone: string;
}

/** Returns the answer, or undefined to leave the question to the world's YAML. */
export type Answerer = (question: Question) => unknown;

/** With neither, the question was left open. */
export interface Reply {
  readonly value?: Data | undefined;
  readonly error?: string | undefined;
}

/** A log line that gives one reply of the embedding program's again. */
export type AnswerLine = Pick<Question & Reply, keyof Question | keyof Reply> & {
  readonly event: "answer";
  readonly once: true;
};
