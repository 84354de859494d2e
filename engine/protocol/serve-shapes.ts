// What only `serve` takes and says, besides log lines and effects.

import { Field, type Fields, field } from "../base/fields/index.ts";
import { CALL, STAMP } from "./effect-shapes.ts";

const { boolean, data, integer, list, number, oneOf, text } = field;

/** The name of its schema, then its `event` or `effect`. */
export type ServeShape = readonly [name: string, tag: string, doc: string, fields: Fields];

const seq: Field = new Field({ ...text("The sender's number or text for the line."), type: "number | string" });
const questionId = integer("Tells the question from all others.");

export const SERVE_LINES: readonly ServeShape[] = [
  [
    "hello",
    "hello",
    "Asks what the host is.",
    { seq: seq.optional(), protocol: integer("The least version that will do.").optional() },
  ],
  [
    "resume",
    "resume",
    "Asks where things stand, and what was missed.",
    { seq: seq.optional(), after: integer("The position that the client has reached.", { min: 0 }).optional() },
  ],
  [
    "live_answer",
    "answer",
    "Answers an `ask`.",
    {
      seq: seq.optional(),
      id: questionId,
      value: data("The answer.").optional(),
      error: text("In place of `value`: why there is none.").optional(),
    },
  ],
];

export const SERVE_EFFECTS: readonly ServeShape[] = [
  [
    "done",
    "done",
    "A line has been applied, or refused.",
    {
      seq: seq.orNull(),
      result: number("What the event's handlers returned."),
      error: text("Why the line was refused.").optional(),
      duplicate: boolean("The line had been applied before.").optional(),
      effects: list("Those of a duplicate, or those that `resume` asked for.", data()).optional(),
      t: STAMP.t.optional(),
      position: integer("The count of effects so far.").optional(),
      last_seq: seq.optional(),
      protocol: integer("For `hello`: the protocol's version.").optional(),
      version: text("For `hello`: questhost's version.").optional(),
      clock: oneOf("For `hello`: whose time it runs on.", ["real", "game"]).optional(),
      ask: boolean("For `hello`: whether questions go to the game.").optional(),
    },
  ],
  [
    "refusal",
    "error",
    "A line could not be used.",
    {
      t: STAMP.t,
      zone: STAMP.zone,
      kind: oneOf("", ["input"]),
      line: integer("Its place among the sender's lines."),
      text: text(),
      seq: seq.optional(),
    },
  ],
  ["ask", "ask", "A script's question, which an `answer` with its id settles.", { ...STAMP, id: questionId, ...CALL }],
];
