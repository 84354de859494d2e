import { ANSWER_FIELDS } from "../answers/answers.ts";
import { checkAnswer } from "../answers/check.ts";
import { field } from "../fields/index.ts";
import { defineLine, type LineDefinition } from "./define.ts";

export const ANSWERS: readonly LineDefinition[] = [
  defineLine("answer", {
    doc: "Answers an asked function from here on. Without `value`, withdraws that answer.",
    fields: { ...ANSWER_FIELDS, once: field.boolean("Answers only the next such question.").optional(false) },
    run({ world }, { name, value, on, args, zone, once }) {
      world.answers.give(checkAnswer({ name, value, on, args, zone }), once);
    },
  }),
];
