import { API, type ApiFunction } from "../api/index.ts";
import { FieldError } from "../fields/index.ts";
import { InputError } from "../input/errors.ts";
import { didYouMean, quote } from "../input/suggest.ts";
import type { Answer } from "./answers.ts";

let asked: ReadonlyMap<string, ApiFunction> | undefined;

function askedByName(): ReadonlyMap<string, ApiFunction> {
  asked ??= new Map(
    API.filter(({ kind }) => kind === "asked").flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name): [string, ApiFunction] => [name, definition]),
    ),
  );
  return asked;
}

export function askedFunction(name: string): ApiFunction | undefined {
  return askedByName().get(name);
}

/** The answer under its function's main name. One that no question could use is an `InputError`. */
export function checkAnswer(answer: Answer): Answer {
  const definition = askedFunction(answer.name.replace(/^\w+(\.|::)/, ""));
  if (!definition) {
    const hint = didYouMean(answer.name, [...askedByName().keys()]);
    throw new InputError(`${quote(answer.name)} is not an asked function, so it takes no answer.${hint}`);
  }
  try {
    if (answer.value !== undefined) definition.returns?.read(answer.value);
  } catch (error) {
    throw error instanceof FieldError ? new InputError(error.sentence(`The answer to ${definition.name}`)) : error;
  }
  return { ...answer, name: definition.name };
}
