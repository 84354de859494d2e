import { type Data, type Field, FieldError, field, type ValueOf } from "../fields/index.ts";
import { messageOf } from "../input/errors.ts";
import { ScriptError } from "../sandbox/values.ts";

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

export const ANSWER_FIELDS = {
  name: field.text("The asked function."),
  value: field.data("The answer.").optional(),
  on: field.text("Only when it is called on the entity of this name.").optional(),
  args: field.list("Only when its arguments begin with these.", field.data()).optional(),
  zone: field.text("Only in this zone.").optional(),
} as const;

export const ANSWER = field.record("An answer to an asked function.", ANSWER_FIELDS);
export type Answer = ValueOf<typeof ANSWER>;

/** A log line that gives one answer of the embedding program's again. */
export type AnswerLine = Readonly<
  { event: "answer"; once: true; value?: Data } & { [K in keyof Question]: Question[K] }
>;

const UNANSWERED = /only the game knows this\. Answer it with the log line \{"event":"answer","name":"(\w+)"/;

/** The asked function that an error's text is about, if the error is a missing answer. */
export function unansweredIn(text: string): string | undefined {
  return UNANSWERED.exec(text)?.[1];
}

/** Answers of a function's declared type that are worth trying, the likeliest first. */
export function sampleAnswers({ kind, type }: Field): Data[] {
  if (kind === "boolean") return [true, false];
  if (kind === "number") return [1, 0, 100];
  if (kind === "text") return ["text", ""];
  return type.endsWith("[]") ? [[]] : [{}];
}

function isSame(given: Data, actual: Data | undefined): boolean {
  return typeof given === "object" ? JSON.stringify(given) === JSON.stringify(actual) : `${given}` === `${actual}`;
}

function fits({ name, on, zone, args = [] }: Answer, question: Question): boolean {
  if (name !== question.name || (on ?? question.on) !== question.on) return false;
  return (zone ?? question.zone) === question.zone && args.every((arg, index) => isSame(arg, question.args[index]));
}

function narrowness({ on, zone, args = [] }: Answer): number {
  return args.length + Number(on !== undefined) + Number(zone !== undefined);
}

/** The narrowest answer that fits, and of equals the last. */
function best(answers: Iterable<Answer>, question: Question): Data | undefined {
  let found: Answer | undefined;
  for (const answer of answers) {
    if (fits(answer, question) && (!found || narrowness(answer) >= narrowness(found))) found = answer;
  }
  return found?.value;
}

/** Finds the answer to a question: in the log, else from the embedding program, else in world.yaml. */
export class Answers {
  answerer: Answerer | undefined = undefined;
  /** Told of each question that found no answer, with the type that one must have. */
  onUnanswered: ((question: Question, returns: Field) => void) | undefined = undefined;
  private readonly standing: Map<string, Map<string, Answer>> = new Map();
  private readonly single: Map<string, Set<Answer>> = new Map();
  private recorded: AnswerLine[] = [];

  constructor(private readonly world: { readonly config: { readonly answers: readonly Answer[] } }) {}

  /** A standing answer replaces one to the same question; with no value, it only withdraws that. */
  give(answer: Answer, isOnce: boolean): void {
    const { name, on, zone, args } = answer;
    if (isOnce) {
      this.single.set(name, (this.single.get(name) ?? new Set<Answer>()).add(answer));
      return;
    }
    const answers = this.standing.get(name) ?? new Map<string, Answer>();
    const key = JSON.stringify([on, zone, args]);
    answers.delete(key);
    if (answer.value !== undefined) this.standing.set(name, answers.set(key, answer));
  }

  /** How many answers a question may be compared with. */
  effort(name: string): number {
    return this.world.config.answers.length + (this.standing.get(name)?.size ?? 0);
  }

  ask<T>(question: Question, returns: Field<T>): T {
    const value = this.find(question, returns) ?? best(this.world.config.answers, question);
    if (value !== undefined) return checked(value, returns);
    this.onUnanswered?.(question, returns);
    const line = JSON.stringify({ event: "answer", name: question.name, value: sampleAnswers(returns)[0] });
    throw new ScriptError(
      `only the game knows this. Answer it with the log line ${line}, under "answers" in world.yaml, or with the host's "answer" option.`,
    );
  }

  /** What the embedding program has answered since the last call. Played before the same line, they repeat it. */
  takeRecorded(): AnswerLine[] | undefined {
    if (this.recorded.length === 0) return undefined;
    const { recorded } = this;
    this.recorded = [];
    // A declined question matters only if it could take the answer that was meant for a later one.
    const answered = new Set(recorded.filter((line) => "value" in line).map(({ name }) => name));
    return answered.size > 0 ? recorded.filter(({ name }) => answered.has(name)) : undefined;
  }

  private find(question: Question, returns: Field): Data | undefined {
    const queue = this.single.get(question.name);
    for (const answer of queue ?? []) if (fits(answer, question) && queue!.delete(answer)) return answer.value;
    return best(this.standing.get(question.name)?.values() ?? [], question) ?? this.consult(question, returns);
  }

  private consult(question: Question, returns: Field): Data | undefined {
    if (!this.answerer) return undefined;
    let value: Data | undefined;
    try {
      const given = this.answerer(structuredClone(question));
      if (given instanceof Promise) throw new Error("it returned a promise, and must answer at once");
      value = JSON.parse(JSON.stringify(given ?? null)) ?? undefined;
    } catch (error) {
      throw new ScriptError(`the host's "answer" function failed: ${messageOf(error)}`);
    }
    if (value !== undefined) checked(value, returns);
    this.recorded.push({ event: "answer", ...question, ...(value !== undefined && { value }), once: true });
    return value;
  }
}

function checked<T>(value: Data, returns: Field<T>): T {
  try {
    return returns.read(value);
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence("its answer")) : error;
  }
}
