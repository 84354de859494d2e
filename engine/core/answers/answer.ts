import { type Data, Field, FieldError, field, type ValuesOf } from "../../base/fields/index.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import type { ApiFunction } from "../definitions/function.ts";

export const ANSWER_FIELDS = {
  name: field.text("The asked function."),
  value: field.data("The answer.").optional(),
  error: field.text("In place of `value`: the call fails with this text.").optional(),
  on: field.text("Only when it is called on the entity of this name.").optional(),
  args: field.list("Only when its arguments begin with these.", field.data().orNull()).optional(),
  zone: field.text("Only in this zone.").optional(),
} as const;

export type Answer = ValuesOf<typeof ANSWER_FIELDS>;

// Filled as the API is defined: importing the API here would make every reader of world.yaml depend on all of it.
const askedByName = new Map<string, ApiFunction[]>();
const selfAnswered = new Set<string>();
let loadAll = (): unknown => undefined;
let ownAsked = (_name: string): readonly ApiFunction[] => [];

/** Whether the host has an answer of its own to an asked function, for when nobody gives one. */
export function hasOwnAnswer(name: string): boolean {
  return selfAnswered.has(name);
}

export function enrolAsked(definition: ApiFunction, isSelfAnswered: boolean = false): ApiFunction {
  if (isSelfAnswered) selfAnswered.add(definition.name);
  for (const name of [definition.name, ...(definition.aliases ?? [])]) {
    askedByName.set(name, [...(askedByName.get(name) ?? []), definition]);
  }
  return definition;
}

/** `load` makes the lazy tables, whose asked functions then enrol. A world's own never do: `findOwn` gives those. */
export function loadAskedWith(load: () => unknown, findOwn: typeof ownAsked): void {
  loadAll = load;
  ownAsked = findOwn;
}

/** Several classes may ask a question of the same name. Those whose main name it is come first. */
function askedFunctions(name: string): readonly ApiFunction[] {
  const own = ownAsked(name);
  if (own.length === 0 && !askedByName.has(name)) loadAll();
  return [...own, ...(askedByName.get(name) ?? [])].toSorted(
    (a, b) => Number(b.name === name) - Number(a.name === name),
  );
}

export function askedFunction(name: string): ApiFunction | undefined {
  return askedFunctions(name)[0];
}

/** The type of the answers to a question of this name. */
export function answerType(name: string): Field | undefined {
  const definition = askedFunction(name);
  return definition?.answer ?? definition?.returns;
}

function problemWith(value: Data | undefined, { answer, returns }: ApiFunction): FieldError | undefined {
  try {
    if (value !== undefined) (answer ?? returns)?.read(value);
    return undefined;
  } catch (problem) {
    if (!(problem instanceof FieldError)) throw problem;
    problem.path.unshift("value");
    return problem;
  }
}

/** The answer under its function's main name. One that no question could use is a `FieldError`. */
export function checkAnswer({ name, value, error, on, args, zone }: Answer): Answer {
  const bare = name.replace(/^\w+(\.|::)/, "");
  const first = askedFunction(bare);
  if (!first) {
    const hint = didYouMean(name, [...askedByName.keys()]);
    throw new FieldError(`names ${quote(name)}, which is not an asked function and takes no answer.${hint}`);
  }
  const problem = problemWith(value, first);
  if (problem) loadAll();
  const definition = problem ? askedFunctions(bare).find((each) => !problemWith(value, each)) : first;
  if (!definition) throw problem;
  return { name: definition.name, value, error, on, args, zone };
}

const shape = field.record("An answer to an asked function.", ANSWER_FIELDS);

export const ANSWER: Field<Answer> = new Field({
  ...shape,
  convert: (given: unknown): Answer => checkAnswer(shape.convert(given)),
});

/** Answers of a function's declared type that are worth trying, the likeliest first. */
export function sampleAnswers({ kind, type, members }: Field): Data[] {
  const required = Object.entries(members ?? {}).filter(([, member]) => !member.isOptional);
  if (required.length > 0)
    return [Object.fromEntries(required.map(([key, member]) => [key, sampleAnswers(member)[0]!]))];
  if (kind === "boolean") return [true, false];
  if (kind === "number") return [1, 0, 100];
  if (kind === "text") return ["text", ""];
  return type.endsWith("[]") ? [[]] : [{}];
}
