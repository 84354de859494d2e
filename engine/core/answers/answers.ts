import { type Data, type Field, FieldError } from "../../base/fields/index.ts";
import { messageOf } from "../../base/input/errors.ts";
import type { Answerer, AnswerLine, Question, Reply } from "../../protocol/question.ts";
import { ScriptError } from "../../sandbox/values.ts";
import { type Answer, sampleAnswers } from "./answer.ts";
import { accepts } from "./plain.ts";

const UNANSWERED = /only the game knows this\. Answer it with the log line \{"event":"answer","name":"(\w+)"/;

/** The asked function that an error's text is about, if the error is a missing answer. */
export function unansweredIn(text: string): string | undefined {
  return UNANSWERED.exec(text)?.[1];
}

function settles(reply: Reply | undefined): boolean {
  return reply?.value !== undefined || reply?.error !== undefined;
}

function isSame(given: Data, actual: Data | undefined): boolean {
  const isPlain = typeof given !== "object" && typeof actual !== "object";
  return isPlain ? `${given}` === `${actual}` : JSON.stringify(given) === JSON.stringify(actual);
}

function fits({ name, on, zone, args = [] }: Answer, question: Question): boolean {
  if (name !== question.name || (on ?? question.on) !== question.on) return false;
  return (zone ?? question.zone) === question.zone && args.every((arg, index) => isSame(arg, question.args[index]));
}

function narrowness({ on, zone, args = [] }: Answer): number {
  return args.length + Number(on !== undefined) + Number(zone !== undefined);
}

/** The narrowest answer that fits, and of equals the last. */
function best(answers: Iterable<Answer>, question: Question): Answer | undefined {
  let found: Answer | undefined;
  for (const answer of answers) {
    if (fits(answer, question) && (!found || narrowness(answer) >= narrowness(found))) found = answer;
  }
  return found;
}

function replyOf(answerer: Answerer, question: Question, returns: Field): Reply {
  try {
    const given = answerer(structuredClone(question));
    if (given instanceof Promise) {
      given.catch(() => {});
      throw new Error("it returned a promise, and must answer at once.");
    }
    if (given === undefined || given === null) return {};
    returns.read(given);
    return { value: JSON.parse(JSON.stringify(given)) };
  } catch (error) {
    if (error instanceof FieldError) return { error: error.sentence("its answer") };
    return { error: `the host's "answer" function failed: ${messageOf(error)}` };
  }
}

/** An answer was checked against some function of its name, which may be another class's. */
function readAnswer<T>(returns: Field<T>, value: Data): T {
  try {
    return returns.read(value);
  } catch (error) {
    throw error instanceof FieldError ? new ScriptError(error.sentence("its answer")) : error;
  }
}

/** Finds the answer to a question: in the log, else from the embedding program, else in world.yaml, else assumed. */
export class Answers {
  answerer: Answerer | undefined = undefined;
  /** Told of each question that found no answer, with the type that one must have. What it returns is assumed. */
  onUnanswered: ((question: Question, returns: Field) => Data | undefined) | undefined = undefined;
  /** For a question that has no other answer. It blocks until the game has replied. */
  askGame: ((question: Question, returns: Field) => Reply | undefined) | undefined = undefined;
  /** By name. Classes may ask one name for different types, so a name can have several. */
  private readonly assumed: Map<string, Data[]> = new Map();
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
    if (settles(answer)) this.standing.set(name, answers.set(key, answer));
  }

  /** Gives a function an answer of last resort: any other, and the host's own, comes first. */
  assume(name: string, value: Data): void {
    const others = (this.assumed.get(name) ?? []).filter(
      (each) => typeof each !== typeof value || !isSame(each, value),
    );
    this.assumed.set(name, [...others, value]);
  }

  /** How many answers a question may be compared with. */
  effort(name: string): number {
    return (
      this.world.config.answers.length + (this.standing.get(name)?.size ?? 0) + (this.assumed.get(name)?.length ?? 0)
    );
  }

  /** `otherwise` is the answer if nobody gives one. Where it `isStored` in the game data, the program is not asked. */
  ask<T>(question: Question, returns: Field<T>, otherwise?: T, isStored: boolean = false): T {
    const first =
      this.takeSingle(question) ??
      best(this.standing.get(question.name)?.values() ?? [], question) ??
      (isStored ? undefined : this.consult(question, returns));
    const { value, error }: Reply = (settles(first) ? first : best(this.world.config.answers, question)) ?? {};
    if (error !== undefined) throw new ScriptError(error);
    if (value !== undefined) return readAnswer(returns, value);
    if (otherwise !== undefined) return otherwise;
    const live = this.askGame?.(question, returns);
    if (live?.error !== undefined) throw new ScriptError(live.error);
    if (live?.value !== undefined) return readAnswer(returns, live.value);
    const assumed = this.assumptionFor(question, returns);
    if (assumed !== undefined) return readAnswer(returns, assumed);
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
    // An open question matters only if it could take the answer that was meant for a later one.
    const answered = new Set(recorded.filter(settles).map(({ name }) => name));
    return answered.size > 0 ? recorded.filter(({ name }) => answered.has(name)) : undefined;
  }

  private assumptionFor(question: Question, returns: Field): Data | undefined {
    const earlier = this.assumed.get(question.name)?.find((value) => accepts(returns, value));
    if (earlier !== undefined) return earlier;
    const value = this.onUnanswered?.(question, returns);
    if (value !== undefined) this.assume(question.name, value);
    return value;
  }

  private takeSingle(question: Question): Answer | undefined {
    const queue = this.single.get(question.name);
    for (const answer of queue ?? []) if (fits(answer, question) && queue!.delete(answer)) return answer;
    return undefined;
  }

  private consult(question: Question, returns: Field): Reply | undefined {
    if (!this.answerer) return undefined;
    const reply = replyOf(this.answerer, question, returns);
    this.recorded.push({ event: "answer", ...question, ...reply, once: true });
    return reply;
  }
}
