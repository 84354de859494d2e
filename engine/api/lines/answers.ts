import { field } from "../../base/fields/index.ts";
import { ANSWER_FIELDS, checkAnswer } from "../../core/answers/answer.ts";
import { defineLine, type LineDefinition } from "./define.ts";

export const ANSWERS: readonly LineDefinition[] = [
  defineLine("answer", {
    doc: "Answers an asked function from here on. Without `value`, withdraws that answer.",
    fields: { ...ANSWER_FIELDS, once: field.boolean("Answers only the next such question.").optional(false) },
    run({ world }, line) {
      world.answers.give(checkAnswer(line), line.once);
    },
  }),
];
