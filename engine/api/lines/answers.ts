import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { ANSWER_FIELDS, checkAnswer } from "../../core/answers/answer.ts";
import { defineLine, type LineDefinition } from "./define.ts";

export const ANSWERS: readonly LineDefinition[] = [
  defineLine("answer", {
    doc: "Answers an asked function from here on. Without `value`, withdraws that answer.",
    fields: {
      ...ANSWER_FIELDS,
      once: field.boolean("Answers only the next such question.").optional(false),
      assumed: field
        .boolean("Holds only where nothing else answers. `dev` records its assumptions so.")
        .optional(false),
    },
    run({ world }, line) {
      const answer = checkAnswer(line);
      const { name, value, ...others } = answer;
      if (!line.assumed) return void world.answers.give(answer, line.once);
      if (value === undefined || line.once || Object.values(others).some((each) => each !== undefined))
        throw new InputError('An "assumed" answer has a "name" and a "value", and nothing else.');
      world.answers.assume(name, value);
    },
  }),
];
