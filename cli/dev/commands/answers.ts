import { InputError } from "../../../engine/base/input/index.ts";
import { isAssumption } from "../../../engine/live/index.ts";
import { mentioning } from "../listings.ts";
import type { PromptState } from "../prompt-state.ts";
import { parseValue, splitFields } from "../words.ts";
import type { PromptCommand } from "./define.ts";

function answerLines(promptState: PromptState): ReturnType<PromptState["lines"]> {
  return promptState.lines().filter(({ event }) => event === "answer");
}

function answer(promptState: PromptState, text: string): void {
  const { fields, rest } = splitFields(text);
  const [, name, value] = /^(\S+)(?:\s+(.+))?$/s.exec(rest) ?? [];
  if ((name ?? fields.name) === undefined)
    throw new InputError('Name a function and its answer, as in "answer CheckLoS false".');
  promptState.play({ event: "answer", name, ...(value !== undefined && { value: parseValue(value) }), ...fields });
}

function listAnswers(promptState: PromptState, filter: string): void {
  const fromYaml = promptState.engine.world.config.answers.map((each) => ({ ...each, source: "world.yaml" }));
  const fromLog = answerLines(promptState).map((line) => {
    const { t: _, event: __, assumed: ___, ...fields } = line;
    return { ...fields, source: isAssumption(line) ? "assumed" : "you" };
  });
  const rows = mentioning<Record<string, unknown>>([...fromYaml, ...fromLog], filter);
  promptState.screen.list("answers", rows, ["function", "answer", "from", "only for"], (row) => {
    const { name, value, error, source, ...conditions } = row;
    const given = Object.entries(conditions).filter(([, each]) => each !== undefined);
    const reply = error === undefined ? (JSON.stringify(value) ?? "(withdrawn)") : `fails: ${error}`;
    return [name, reply, source, given.map(([key, each]) => `${key}=${JSON.stringify(each)}`).join(" ")];
  });
}

export const ANSWERS: readonly PromptCommand[] = [
  {
    name: "answer",
    usage: "<function> [value] [field=value]",
    doc: "Answers what only the game knows: `answer CheckLoS false`",
    complete: (promptState) => [...answerLines(promptState).map(({ name }) => String(name)), "on=", "args=", "zone="],
    run: answer,
  },
  { name: "answers", usage: "[filter]", doc: "Lists the answers, given and assumed", run: listAnswers },
];
